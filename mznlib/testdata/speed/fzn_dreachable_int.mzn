% The region of most gain that the centre leads all over, where some streets are one-way.
include "shared/grid.mzn";
side = 9;
array[1..N] of var bool: ns;
constraint dreachable(N, 2 * E, tails, heads, (N + side) div 2, ns,
  [ns[tails[e]] /\ ns[heads[e]] /\ arc_weights[e] > 6 | e in 1..2 * E]);
solve :: bool_search(ns, input_order, indomain_min) maximize sum(v in 1..N)(gains[v] * ns[v]);
