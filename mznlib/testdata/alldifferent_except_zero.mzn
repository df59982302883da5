% expect: solutions=13
% native: fzn_alldifferent_except
include "globals.mzn";
array[0..2] of var 0..2: x;
constraint alldifferent_except_0(x);
