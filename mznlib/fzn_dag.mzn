include "leapfrog_graphs.mzn";

% As in the standard decomposition, an edge needs its head to be chosen, but not its tail.
predicate fzn_dag(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                  array[int] of var bool: es) =
  forall(e in index_set(es))(es[e] -> ns[to[e]]) /\
  leapfrog_acyclic(leapfrog_places(from, ns), leapfrog_places(to, ns), [true | n in ns], array1d(es));
