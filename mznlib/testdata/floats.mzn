% Extremes and a matrix, on continuous variables.
% expect: objective=2.0000
% native: array_float_maximum array_float_minimum
var 0.0..2.5: depth;
array[1..3] of var 0.0..1.0: f;
array[0..1, 1..2] of float: m = array2d(0..1, 1..2, [0.5, 1.5, 2.5, 3.5]);
var 0..1: i;
var 1..2: j;
constraint depth = max(f) + min(f) + m[i, j];
solve maximize depth - m[i, j];
