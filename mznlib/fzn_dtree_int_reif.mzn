include "leapfrog_graph_verdicts.mzn";

predicate fzn_dtree_reif(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                         array[int] of var bool: ns, array[int] of var bool: es, var bool: b) =
  b <-> leapfrog_is_dtree(from, to, root, ns, es);
