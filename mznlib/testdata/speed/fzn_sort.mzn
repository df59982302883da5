% Different values, each in a window of its own.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 100;
array[1..n] of var 1..1000: x;
array[1..n] of var 1..1000: y;
constraint sort(x, y) /\ strictly_increasing(y);
constraint forall(i in 1..n)(x[i] in 1 + noise(i) mod 500..80 + noise(i) mod 500);
solve :: int_search(x, input_order, indomain_min) satisfy;
