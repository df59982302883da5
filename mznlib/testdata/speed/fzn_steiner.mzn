% The lightest tree that joins some nodes.
include "shared/grid.mzn";
side = 8;
array[1..N] of var bool: ns;
array[1..E] of var bool: es;
var 0..30 * N: K;
constraint steiner(N, E, from, to, edge_weights, ns, es, K);
constraint forall(v in scattered(7))(ns[v]);
solve :: bool_search(es, input_order, indomain_min) minimize K;
