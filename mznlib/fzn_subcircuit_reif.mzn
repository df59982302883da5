include "leapfrog_first_true.mzn";
include "fzn_subcircuit.mzn";
include "leapfrog_tours.mzn";

predicate fzn_subcircuit_reif(array[int] of var int: xs, var bool: b) =
  if length(xs) = 0 then b
  else
    let {
      set of int: Node = index_set(xs);
      array[Node] of var bool: visited = array1d(Node, [xs[i] != i | i in Node]);
    } in (b <-> leapfrog_returns(xs, leapfrog_first_true(visited), sum(visited))) /\
         leapfrog_subcircuit([leapfrog_next_if(b, xs, i, i) | i in Node], min(Node))
  endif;
