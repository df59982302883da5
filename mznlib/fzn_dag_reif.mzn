include "leapfrog_graphs.mzn";

% The longest walk to each node is counted up to n, which only a cycle reaches.
predicate fzn_dag_reif(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                       array[int] of var bool: es, var bool: b) =
  let {
    int: n = length(ns);
    array[int] of int: tails = leapfrog_places(from, ns);
    array[int] of int: heads = leapfrog_places(to, ns);
    array[1..n] of var 0..n: depth;
    constraint forall(v in 1..n)(depth[v] =
      min(n, max([0] ++ [depth[tails[a]] + 1 - (n + 1) * (1 - array1d(es)[a]) | a in index_set(heads) where heads[a] = v])));
  } in b <-> forall(e in index_set(es))(es[e] -> ns[to[e]]) /\ forall(d in depth)(d < n);
