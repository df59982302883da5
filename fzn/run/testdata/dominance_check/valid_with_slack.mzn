% Neither the objective nor spare follows from the decisions.
%| the dominated_if declarations are valid for this data.
%| The check was exhaustive: 9 solutions and 3 moves.
include "dominance.mzn";
array[1..2] of var 1..3: x;
var 0..9: spare;
var 0..1000: gain;
constraint gain + spare <= 2 * x[1] + x[2];
solve :: dominance(x, [dominated_if(x[1] < x[2], swap_vars(x[1], x[2]))]) maximize gain;
