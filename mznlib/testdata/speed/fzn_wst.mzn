% The lightest spanning tree in which no node has four edges.
include "shared/grid.mzn";
side = 7;
array[1..E] of var bool: es;
var 0..30 * N: K;
constraint weighted_spanning_tree(N, E, from, to, edge_weights, es, K);
constraint forall(v in 1..N)(sum(e in 1..E where v in {from[e], to[e]})(es[e]) <= 3);
solve :: bool_search(es, input_order, indomain_min) minimize K;
