include "leapfrog_graph_verdicts.mzn";

predicate fzn_connected_reif(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                             array[int] of var bool: es, var bool: b) =
  b <-> leapfrog_is_reachable(from, to, leapfrog_any_root(ns), ns, es);
