% expect: solutions=41
% native: leapfrog_arg_min_bool
include "globals.mzn";
array[3..7] of var bool: b;
var -1..4: j;
constraint arg_min(b) in {3, 5};
constraint arg_min(b) = 5 \/ minimum_arg(array1d(0..3, [b[7], b[5], b[7], b[6]]), j);
