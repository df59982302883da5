%| declaration 1 (swap_vars(x[1], x[2])) turns a solution into a non-solution.
%| The condition holds in this solution, with objective 1:
%|   x = [0, 1]
%| The move sets x[1] to 1, x[2] to 0, which gives:
%|   x = [1, 0]
%| That is not a solution: it breaks the constraint "needs", int_lin_le(
include "dominance.mzn";
array[1..2] of var 0..1: x;
constraint :: "needs" x[1] <= x[2];
solve :: dominance(x, [dominated_if(x[1] < x[2], swap_vars(x[1], x[2]))]) maximize 2 * x[1] + x[2];
