% expect: solutions=41
% native: leapfrog_arg_max_bool
include "globals.mzn";
array[3..7] of var bool: b;
var -1..4: j;
constraint arg_max(b) in {3, 5};
constraint arg_max(b) = 5 \/ maximum_arg(array1d(0..3, [b[7], b[5], b[7], b[6]]), j);
