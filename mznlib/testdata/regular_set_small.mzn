% expect: solutions=8
% native: leapfrog_regular
include "globals.mzn";
array[1..4] of var -2..2: x;
constraint regular(x, 2, -1..1, array2d(1..2, -1..1, [2, 1, 0, 0, 1, 2]), 2, {1});
