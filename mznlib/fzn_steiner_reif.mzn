include "leapfrog_graph_verdicts.mzn";

predicate fzn_steiner_reif(int: N, int: E, array[int] of int: from, array[int] of int: to,
                           array[int] of int: w, array[int] of var bool: ns, array[int] of var bool: es,
                           var int: weight_bound, var bool: b) =
  b <-> leapfrog_weighs(es, w, weight_bound) /\
        leapfrog_is_tree(from, to, leapfrog_any_root(ns), ns, es);
