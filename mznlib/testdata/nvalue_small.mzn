% expect: solutions=59
% native: fzn_nvalue
include "globals.mzn";
array[0..3] of var {-2, 1, 2, 3}: x;
constraint nvalue(x[0], x ++ [2]);
