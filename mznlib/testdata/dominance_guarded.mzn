% A guarded move dominates only where it is defined and its guard holds. That leaves s = Off, k = 0,
% d = 0, and three of the four pairs [a, b].
% expect: solutions=3
% native: leapfrog_move leapfrog_guarded
include "dominance.mzn";

enum Shift = {Day, Eve, Off};
var Shift: s;
var 0..2: k;
var 0..2: d;
var bool: a;
var bool: b;
array[1..2] of int: previous = [0, 1];

function ann: lowered(var int: y) = reassign([y], [y - y div y]);

solve
  :: dominance([s], [dominated_if(true, guarded(reassign([s], [enum_next(Shift, s)])))])
  :: dominance([k, d, a, b], [
       dominated_if(k < 3, guarded(reassign([k], [previous[k]])), "step down"),
       dominated_if(true, guarded(lowered(d))),
       dominated_if(a, guarded(swap_vars(a, b), not b)),
       dominated_if(b, guarded(swap_vars(a, b), false)),
       try_move(guarded(reassign([k], [previous[k + 2]]))),
       empty_annotation])
  satisfy;
