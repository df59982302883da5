% The move is undefined at Off, so it is tried from the other two solutions.
%| the dominated_if declarations are valid for this data.
%| 3 solutions and 2 moves.
%| declaration 2 (a guarded move that never applies)
include "dominance.mzn";
enum Shift = {Day, Eve, Off};
var Shift: s;
solve :: dominance([s], [
  dominated_if(true, guarded(reassign([s], [enum_next(Shift, s)]))),
  dominated_if(true, guarded(reassign([s], [Day]), false))]) maximize s;
