% The heaviest set of arcs without a cycle.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: N = 16;
int: E = 4 * N;
array[int] of int: from = [1 + e mod N | e in 1..E];
array[int] of int: to = [1 + (e + 1 + noise(e) mod (N - 1)) mod N | e in 1..E];
array[1..N] of var bool: ns;
array[1..E] of var bool: es;
constraint forall(ns) /\ dag(from, to, ns, es);
solve :: bool_search(es, input_order, indomain_max) maximize sum(e in 1..E)((1 + noise(e + 99) mod 9) * es[e]);
