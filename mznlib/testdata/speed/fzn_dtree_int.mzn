% The lightest tree from a corner to some nodes, with its weight stated apart.
include "shared/grid.mzn";
side = 5;
array[1..N] of var bool: ns;
array[1..2 * E] of var bool: es;
constraint dtree(N, 2 * E, tails, heads, 1, ns, es);
constraint forall(v in scattered(5))(ns[v]);
solve :: bool_search(es, input_order, indomain_min) minimize sum(e in index_set(es))(arc_weights[e] * es[e]);
