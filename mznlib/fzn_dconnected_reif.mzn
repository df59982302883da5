include "leapfrog_graph_verdicts.mzn";

predicate fzn_dconnected_reif(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                              array[int] of var bool: es, var bool: b) =
  b <-> leapfrog_is_dreachable(from, to, leapfrog_likely_root(from, to, ns, es), ns, es);
