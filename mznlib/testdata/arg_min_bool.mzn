% expect: solutions=21
% native: leapfrog_arg_min
include "globals.mzn";
array[3..7] of var bool: b;
constraint arg_min(b) in {3, 5};
