% The path of most gain between two corners.
include "shared/grid.mzn";
side = 8;
array[1..N] of var bool: ns;
array[1..E] of var bool: es;
constraint path(N, E, from, to, 1, N, ns, es);
solve :: bool_search(ns, input_order, indomain_min) maximize sum(v in 1..N)(gains[v] * ns[v]);
