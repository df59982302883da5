% A tour of all places whose longest leg is as short as can be.
include "circuit.mzn";
int: n = 60;
array[1..n] of int: x = [(i * i * 7919 + i * 613) mod 1009 | i in 1..n];
array[1..n] of int: y = [(i * i * i * 271 + i * 4447) mod 1013 | i in 1..n];
array[1..n, 1..n] of int: distance = array2d(1..n, 1..n, [abs(x[i] - x[j]) + abs(y[i] - y[j]) | i, j in 1..n]);
array[1..n] of var 1..n: next;
var 0..500: longest;
constraint circuit(next);
constraint forall(i, j in 1..n)(next[i] = j -> longest >= distance[i, j]);
solve :: int_search(next, first_fail, indomain_min) minimize longest;
