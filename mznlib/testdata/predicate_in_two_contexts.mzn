% Each predicate is met first in a positive context, then in a mixed one. If the library let the
% compiler half-reify their bodies, d and e would not follow from x and y.
% expect: solutions=21
var 0..3: x;
var 0..3: y;
var bool: c;
var bool: d;
var bool: e;
predicate above(var int: a, var int: b) = a > b /\ a in {1, 3};
predicate late(var int: a, var int: b) = (a < b) < (a + b <= 1);
constraint above(x, y) \/ late(x, y) \/ c;
constraint above(x, y) xor d;
constraint late(x, y) xor e;
