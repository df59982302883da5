%| declaration 1 (rotate_vars(x, 1)) starts a cycle of 3 equally good solutions.
%|   x = [1, 0, 0]
%|   x = [0, 1, 0]
%|   x = [0, 0, 1]
%| That is the first solution again
include "dominance.mzn";
array[1..3] of var 0..1: x;
solve :: dominance(x, [dominated_if(sum(x) = 1, rotate_vars(x, 1))]) satisfy;
