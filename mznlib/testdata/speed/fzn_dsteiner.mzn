% The lightest tree from a corner to some nodes.
include "shared/grid.mzn";
side = 9;
array[1..N] of var bool: ns;
array[1..2 * E] of var bool: es;
var 0..30 * N: K;
constraint dsteiner(N, 2 * E, tails, heads, arc_weights, 1, ns, es, K);
constraint forall(v in scattered(7))(ns[v]);
solve :: bool_search(es, input_order, indomain_min) minimize K;
