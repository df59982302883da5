% A roster with a least demand for each shift of each day.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 9;
int: days = 4;
array[1..n, 1..days] of var 1..4: x;
constraint forall(d in 1..days)(global_cardinality(x[.., d], [1, 2, 3, 4], [3, 2, 2, 1], [n, n, n, n]));
constraint forall(i in 1..n, d in 2..days)(x[i, d] >= x[i, d - 1] - 1);
solve :: int_search(array1d(x), input_order, indomain_min)
  minimize sum(i in 1..n, d in 1..days)([noise(40 * i + 4 * d + s) mod 20 | s in 1..4][x[i, d]]);
