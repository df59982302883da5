% The largest region without a hole or a block: its neighbours form a tree.
include "shared/grid.mzn";
side = 6;
array[1..N] of var bool: ns;
constraint tree(N, E, from, to, 1, ns, [ns[from[e]] /\ ns[to[e]] | e in 1..E]);
solve :: bool_search(ns, input_order, indomain_max) maximize sum(ns);
