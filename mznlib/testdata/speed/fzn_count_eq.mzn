% A sequence in which each element counts the occurrences of another.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 11;
array[1..n] of var 1..n: x;
constraint forall(i in 1..n)(count_eq(x, x[i mod n + 1], x[(4 * i + 2) mod n + 1]));
solve :: int_search(x, input_order, indomain_min) maximize sum(i in 1..n)((noise(i) mod 19 - 9) * x[i]);
