% A shortest tour through some points. It declares nothing: Leapfrog derives 2-opt and or-opt from circuit.
include "circuit.mzn";

int: n;
array[1..n] of int: x;
array[1..n] of int: y;
array[1..n, 1..n] of int: distance =
  array2d(1..n, 1..n, [round(sqrt(pow(x[i] - x[j], 2) + pow(y[i] - y[j], 2))) | i, j in 1..n]);

array[1..n] of var 1..n: next;
constraint circuit(next);

solve
  :: int_search(next, first_fail, indomain_min)
  minimize sum(i in 1..n)(distance[i, next[i]]);
