% expect: solutions=9
% native: leapfrog_table_int
include "globals.mzn";
array[1..4] of var -1..3: x;
constraint table([x[1], x[2], x[3]], [| 0, 1, 2 | 0, 1, 3 | -1, 1, 2 | 0, 2, 2 | 3, 3, 9 | 2, 2, 2 |]);
constraint table([x[3], x[4], x[3], 7], [| 2, 0, 2, 7 | 2, 1, 2, 7 | 3, 1, 3, 7 | 3, 2, 2, 7 | 3, 3, 3, 8 |]);
