include "leapfrog_graphs.mzn";

predicate fzn_dtree(array[int] of int: from, array[int] of int: to, var int: root,
                    array[int] of var bool: ns, array[int] of var bool: es) =
  leapfrog_post_arborescence(from, to, leapfrog_weightless(from), root, ns, es, 0);
