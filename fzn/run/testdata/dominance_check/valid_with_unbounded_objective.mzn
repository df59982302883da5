%| no counter-example among 9 solutions and 3 moves.
%| as far as the variables without bounds lie within
include "dominance.mzn";
array[1..2] of var 1..3: x;
var int: cost;
constraint cost >= 2 * x[1] + x[2];
solve :: dominance(x, [dominated_if(x[1] > x[2], swap_vars(x[1], x[2]))]) minimize cost;
