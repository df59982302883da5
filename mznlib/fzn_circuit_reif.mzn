include "fzn_circuit.mzn";
include "leapfrog_tours.mzn";

predicate fzn_circuit_reif(array[int] of var int: xs, var bool: b) =
  let { set of int: Node = index_set(xs) } in
  if card(Node) < 2 then b = (card(Node) = 0)
  else
    (b <-> leapfrog_returns(xs, min(Node), card(Node))) /\
    leapfrog_circuit([leapfrog_next_if(b, xs, i, if i < max(Node) then i + 1 else min(Node) endif) | i in Node], min(Node))
  endif;
