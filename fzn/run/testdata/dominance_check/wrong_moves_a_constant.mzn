%| the move gives 1 to a variable that the model fixes to 2.
include "dominance.mzn";
array[1..2] of var 1..2: x;
constraint x[1] = 2;
solve :: dominance(x, [dominated_if(x[2] < x[1], swap_vars(x[1], x[2]))]) satisfy;
