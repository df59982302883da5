% The cheapest square whose lines an automaton with scattered transitions accepts.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 8;
int: Q = 12;
array[1..n, 1..n] of var 1..3: x;
array[1..Q, 1..3] of set of int: d = array2d(1..Q, 1..3,
  [{1 + noise(3 * i + k) mod Q | k in 1..noise(i + 50) mod 3} | i in 1..3 * Q]);
constraint forall(i in 1..n)(
  regular_nfa(x[i, ..], Q, 3, d, 1, 1..6) /\ regular_nfa(x[.., i], Q, 3, d, 1, 1..6));
solve :: int_search(array1d(x), input_order, indomain_min)
  minimize sum(i, j in 1..n)((noise(i * n + j) mod 19 - 9) * x[i, j]);
