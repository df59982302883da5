%| nothing to check: with this data the model has no dominated_if.
%| Not examined: 2 try_move.
%| Not examined: whether an index or image can be undefined in the 1 move outside guarded(...).
include "dominance.mzn";
enum Shift = {Day, Eve, Off};
var Shift: s;
solve :: dominance([s], [
  try_move(reassign([s], [enum_next(Shift, s)])),
  try_move(guarded(reassign([s], [enum_prev(Shift, s)])))]) maximize s;
