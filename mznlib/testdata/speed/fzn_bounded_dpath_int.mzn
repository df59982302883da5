% The shortest path between two corners that visits some nodes.
include "shared/grid.mzn";
side = 7;
array[1..N] of var bool: ns;
array[1..2 * E] of var bool: es;
var 0..30 * N: K;
constraint bounded_dpath(N, 2 * E, tails, heads, arc_weights, 1, N, ns, es, K);
constraint forall(v in scattered(5))(ns[v]);
solve :: bool_search(es, input_order, indomain_min) minimize K;
