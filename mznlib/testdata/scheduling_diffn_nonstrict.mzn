% expect: solutions=174
% native: fzn_diffn_nonstrict
include "diffn_nonstrict.mzn";
array[1..3] of var 0..2: x;
array[1..3] of var -1..0: y;
var 0..2: w;
constraint diffn_nonstrict(x, y, [2, w, 1], [2, 2, 1]);
