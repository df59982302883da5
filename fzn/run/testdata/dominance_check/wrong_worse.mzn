%| declaration "up\nend" worsens the objective from 2 to 1.
%|   x = [true, false]
%|   x = [false, true]
%| There the objective is 1 at best, which is worse.
include "dominance.mzn";
array[1..2] of var bool: x;
solve :: dominance(x, [dominated_if(x[1] > x[2], reverse_vars(x), "up\nend")]) maximize 2 * x[1] + x[2];
