% The region of most gain that is joined to a corner.
include "shared/grid.mzn";
side = 8;
array[1..N] of var bool: ns;
constraint reachable(N, E, from, to, 1, ns, [ns[from[e]] /\ ns[to[e]] | e in 1..E]);
solve :: bool_search(ns, input_order, indomain_min) maximize sum(v in 1..N)(gains[v] * ns[v]);
