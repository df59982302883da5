% The lightest spanning tree from a corner in which no node has three children.
include "shared/grid.mzn";
side = 8;
array[1..2 * E] of var bool: es;
var 0..30 * N: K;
constraint d_weighted_spanning_tree(N, 2 * E, tails, heads, arc_weights, 1, es, K);
constraint forall(v in 1..N)(sum(e in 1..2 * E where tails[e] = v)(es[e]) <= 2);
solve :: bool_search(es, input_order, indomain_min) minimize K;
