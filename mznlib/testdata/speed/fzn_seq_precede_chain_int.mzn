% The chromatic number of a random graph.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 48;
array[1..n] of var 1..14: colour;
constraint forall(i, j in 1..n where i < j /\ noise(i * n + j) mod 100 < 50)(colour[i] != colour[j]);
constraint seq_precede_chain(colour);
solve :: int_search(colour, first_fail, indomain_min) minimize max(colour);
