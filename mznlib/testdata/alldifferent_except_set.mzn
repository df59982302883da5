% expect: solutions=44
% native: fzn_alldifferent_except
include "globals.mzn";
array[0..2] of var -1..3: x;
constraint alldifferent_except(x ++ [2, 3], {-1, 3});
