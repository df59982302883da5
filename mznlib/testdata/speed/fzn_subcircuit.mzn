% A tour that visits each district whose longest leg is as short as can be.
include "subcircuit.mzn";
int: n = 45;
array[1..n] of int: x = [(i * i * 7919 + i * 613) mod 1009 | i in 1..n];
array[1..n] of int: y = [(i * i * i * 271 + i * 4447) mod 1013 | i in 1..n];
array[1..n, 1..n] of int: distance = array2d(1..n, 1..n, [abs(x[i] - x[j]) + abs(y[i] - y[j]) | i, j in 1..n]);
array[1..n] of var 1..n: next;
var 0..500: longest;
constraint subcircuit(next);
constraint forall(i, j in 1..n)(next[i] = j -> longest >= distance[i, j]);
constraint forall(d in 0..n div 3 - 1)(exists(i in 3 * d + 1..3 * d + 3)(next[i] != i));
solve :: int_search(next, first_fail, indomain_min) minimize longest;
