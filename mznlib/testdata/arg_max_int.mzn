% expect: solutions=63
% native: leapfrog_arg_max
include "globals.mzn";
array[0..2] of var -1..1: x;
var -2..3: j;
var int: i = arg_max(array1d(-1..2, [x[0], x[1], x[0], x[2]]));
constraint i != -1 \/ maximum_arg(x, j);
constraint (x[2] + i + j) mod 3 != 0;
