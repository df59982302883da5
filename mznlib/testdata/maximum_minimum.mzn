% expect: solutions=12
% native: array_int_maximum array_int_minimum
array[0..2] of var -1..1: x;
constraint max(x) - min(x) = 2;
