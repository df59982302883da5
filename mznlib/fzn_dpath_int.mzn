include "leapfrog_graphs.mzn";

predicate fzn_dpath(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: source,
                    var int: sink, array[int] of var bool: ns, array[int] of var bool: es) =
  leapfrog_post_dpath(from, to, leapfrog_weightless(from), source, sink, ns, es, 0);
