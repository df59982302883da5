%| the dominated_if declarations are valid for this data.
%| Declarations exercised: 1 of 2.
%|   declaration "never"
include "dominance.mzn";
array[1..4] of var 1..3: x;
constraint x[1] = x[2] /\ x[4] = 2;
solve :: dominance(x, [
  dominated_if(x[1] > x[3], reassign(x, [x[3], x[3], x[1], x[4]])),
  dominated_if(x[1] > x[2], swap_vars(x[1], x[4]), "never")]) satisfy;
