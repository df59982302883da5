% Each move is undefined at the optimum: s = Off, p = 3, d = 0, k = 0. Bare, each would remove it.
% expect: objective=16
% native: leapfrog_move leapfrog_guarded
include "dominance.mzn";

enum Shift = {Day, Eve, Off};
var Shift: s;
array[1..3] of var 1..3: x;
var 1..3: p;
var 0..2: d;
var 0..2: k;
array[1..2] of int: next = [2, 0];
array[Shift] of int: rest = [1, 2, 4];

function ann: divide(var int: y, var int: by) = reassign([y], [y div by]);
function ann: step(var bool: move) = try_move(move);
function var int: halved(var int: y) = let { constraint y mod 2 = 0 } in y div 2;

solve
  :: dominance(x ++ [p, d, k], [
       try_move(guarded(reassign([s], [enum_next(Shift, s)]))),
       try_move(guarded(reassign([x[1]], [x[p + 1]]), x[1] < 3)),
       try_move(guarded(divide(x[2], d), not (p = 1))),
       try_move(guarded(reassign([x[3]], [halved(x[3])]))),
       step(guarded(reassign([k], [next[k]]))),
       try_move(guarded(swap_values(x, 1, 3), false)),
       try_move(p > 1 /\ guarded(rotate_vars(x, 1))),
       try_move(guarded(reverse_vars(x)))] ++
       [try_move(guarded(swap_vars(x[i], x[i + 1]), p = i)) | i in 1..2])
  :: int_search(x ++ [p], input_order, indomain_min)
  maximize rest[s] + sum(x) + p - d - k;
