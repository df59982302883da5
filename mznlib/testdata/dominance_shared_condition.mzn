% The model needs only half of low's reification, and the condition needs all of it. The access in
% the second condition is partial, which must not constrain x. With x <= y, 7 solutions remain.
% expect: solutions=7
% native: leapfrog_dominance
include "dominance.mzn";

var 0..3: x;
var 0..3: y;
array[1..2, 1..2] of int: p = [| 0, 0 | 1, 0 |];
predicate above(var int: a, var int: b) = a > b /\ a + b <= 3;
constraint above(x, y) \/ above(y, x) \/ x = y /\ x > 0;

solve
  :: dominance([x, y], [
       dominated_if(above(x, y), swap_vars(x, y)),
       dominated_if(p[x, y] = 1, swap_vars(x, y))])
  satisfy;
