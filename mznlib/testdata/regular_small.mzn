% expect: solutions=17
% native: leapfrog_regular
include "globals.mzn";
array[0..4] of var 0..3: x;
constraint regular(x, 3, 2, [| 2, 1 | 3, 1 | 0, 1 |], 1, {1, 3});
