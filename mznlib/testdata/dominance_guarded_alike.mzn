% These moves compile to the same one, but are defined in different places, so the compiler must not
% take one for another. Of x in 0..5 they leave 0, 4 and 5.
% expect: solutions=3
include "dominance.mzn";

var 0..5: x;
function var int: zero_at(var int: y, int: v) = let { constraint y = v } in 0;

solve :: dominance([x],
  [dominated_if(true, guarded(reassign([x], [zero_at(x, v)]))) | v in 1..2] ++
  [try_move(guarded(reassign([x], [zero_at(x, v)]))) | v in 0..5] ++
  [try_move(guarded(reassign([x], [zero_at(x, v)]), x > 2)) | v in 4..5] ++
  [dominated_if(true, guarded(reassign([x], [zero_at(x, v)]), x > 2)) | v in [1, 3, 3]] ++
  [try_move(guarded(reverse_vars([x, let { constraint x = v } in x]))) | v in 0..5]) satisfy;
