% expect: solutions=6
% native: fzn_global_cardinality fzn_global_cardinality_closed
include "globals.mzn";
array[0..3] of var -1..3: x;
var 0..4: n;
constraint global_cardinality(x ++ [2], [2, -1], [n, 0]);
constraint global_cardinality_closed(x[1..3], [3, 2, 0, -1], [x[0], 1, n - 1, 0]);
