include "leapfrog_graphs.mzn";

predicate fzn_bounded_dpath(int: N, int: E, array[int] of int: from, array[int] of int: to,
                            array[int] of int: w, var int: source, var int: sink,
                            array[int] of var bool: ns, array[int] of var bool: es,
                            var int: weight_bound) =
  leapfrog_weighs(es, w, weight_bound) /\
  leapfrog_post_dpath(from, to, w, source, sink, ns, es, weight_bound);
