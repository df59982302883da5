%| nothing to check: with this data the model has no solution.
include "dominance.mzn";
array[1..3] of var 1..2: x;
constraint x[1] != x[2] /\ x[2] != x[3] /\ x[1] != x[3];
solve :: dominance(x, [dominated_if(x[1] < x[2], swap_vars(x[1], x[2]))]) satisfy;
