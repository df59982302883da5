% expect: solutions=6
% native: leapfrog_table_bool
include "globals.mzn";
array[1..4] of var bool: x;
constraint table([x[1], not x[2], x[3]], [| true, true, false | false, true, true | false, false, false |]);
