% The connected region of most gain.
include "shared/grid.mzn";
side = 8;
array[1..N] of var bool: ns;
constraint connected(from, to, ns, [ns[from[e]] /\ ns[to[e]] | e in 1..E]);
solve :: bool_search(ns, input_order, indomain_min) maximize sum(v in 1..N)(gains[v] * ns[v]);
