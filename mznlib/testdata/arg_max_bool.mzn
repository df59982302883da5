% expect: solutions=21
% native: leapfrog_arg_max
include "globals.mzn";
array[3..7] of var bool: b;
constraint arg_max(b) in {3, 5};
