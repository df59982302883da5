% expect: solutions=12
% native: array_int_minimum_reif array_int_maximum_reif
include "globals.mzn";
array[1..3] of var 0..1: x;
var 0..1: m;
constraint minimum(m, x) \/ (maximum(m, x) /\ x[1] = 1) \/ (m = 1 /\ sum(x) = 0);
