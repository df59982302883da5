% An assignment of items to groups whose sizes have a cost.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 12;
int: m = 6;
array[1..n] of var 1..m: x;
array[1..m] of var 0..4: size;
constraint global_cardinality(x, [v | v in 1..m], size);
solve :: int_search(x, input_order, indomain_min)
  minimize sum(i in 1..n)([noise(i * m + v) mod 20 | v in 1..m][x[i]]) + sum(v in 1..m)(3 * v * size[v]);
