include "leapfrog_graphs.mzn";

predicate fzn_tree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                   array[int] of var bool: ns, array[int] of var bool: es) =
  leapfrog_post_tree(from, to, leapfrog_weightless(from), ns, es, 0) /\ leapfrog_is_chosen(root, ns);
