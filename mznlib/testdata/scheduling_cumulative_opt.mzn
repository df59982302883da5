% expect: solutions=86
% native: leapfrog_cumulative_opt
include "cumulative_opt.mzn";
array[1..3] of var opt 1..3: s;
var 0..2: d;
constraint cumulative(s ++ [<>, 2], [2, d, 2, 9, 1], [2, 3, 1, 9, 1], 3);
