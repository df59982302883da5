% expect: solutions=9
% native: leapfrog_element2d
var bool: b;
array[0..1, 1..3] of var bool: m = array2d(0..1, 1..3, [true, b, false, false, not b, b]);
var 0..1: i;
var 1..3: j;
constraint m[i, j] != (j = 3) \/ (i = 1 /\ j = 1);
