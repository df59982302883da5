% expect: solutions=3
% native: fzn_global_cardinality
% Each count is that of its value, so with a repeated value the counts can add up to more than three.
include "globals.mzn";
array[1..3] of var 1..2: x;
var 0..3: n;
constraint global_cardinality(x, [1, 1], [2, n]);
