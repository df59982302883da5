%| declaration 1 (swap_vars([x[1,1], x[1,2]], [x[2,1], x[2,2]])) leads from a solution to itself.
%|   x = [| …
%| The move changes nothing, which gives:
include "dominance.mzn";
array[1..2, 1..2] of var 0..1: x;
solve :: dominance(x, [dominated_if(x[1, 1] >= x[2, 1] /\ x[1, 2] >= x[2, 2], swap_vars(x[1, ..], x[2, ..]))]) satisfy;
