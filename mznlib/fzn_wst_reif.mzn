include "leapfrog_graph_verdicts.mzn";

predicate fzn_wst_reif(int: N, int: E, array[int] of int: from, array[int] of int: to, array[int] of int: w,
                       array[int] of var bool: es, var int: weight_bound, var bool: b) =
  b <-> leapfrog_weighs(es, w, weight_bound) /\
        leapfrog_is_tree(from, to, 1, [true | v in 1..N], es);
