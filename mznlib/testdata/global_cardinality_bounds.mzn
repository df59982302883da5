% expect: solutions=126
% native: fzn_global_cardinality_low_up fzn_global_cardinality_low_up_closed
include "globals.mzn";
array[1..5] of var -1..3: x;
constraint global_cardinality(x, [2, -1], [1, -3], [9, 1]);
constraint global_cardinality_closed(x[2..5], [3, 2, -1], [1, 0, 0], [2, 2, 4]);
