% expect: solutions=6
% native: fzn_all_different_int
include "all_different.mzn";
array[0..2] of var 1..4: x;
constraint all_different(x ++ [2]);
