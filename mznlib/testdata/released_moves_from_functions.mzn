% Moves and declarations are values of type ann, which a model may name, choose between and return.
% expect: objective=5
include "dominance.mzn";

array[1..2] of var 1..3: x;
constraint x[1] != x[2];

function ann: trade(int: i, int: j) = if i < j then swap_vars(x[i], x[j]) else reverse_vars(x) endif;
function ann: tried(ann: move) = try_move(move);
function ann: ordered(ann: move) = dominated_if(x[1] > x[2], move);
ann: turn = rotate_vars(x, 1);

solve :: dominance(x, [tried(trade(2, 1)), ordered(trade(1, 2)), try_move(turn)]) maximize sum(x);
