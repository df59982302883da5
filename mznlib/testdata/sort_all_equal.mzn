% expect: solutions=256
% Each of the 64 choices of x has one sorted form, whatever the index sets. The rest has 4 solutions.
include "globals.mzn";
array[0..5] of var 1..2: x;
array[2..7] of var int: y;
constraint sort(x, y) /\ forall(i in 2..7)(y[i] = 1 + bool2int(count(x, 1) < i - 1));
constraint sort([x[4], 2, x[1], x[0], x[3]])[1] = min([x[4], x[1], x[0], x[3]]);
array[1..3] of var 0..2: z;
array[1..2] of var bool: b;
constraint all_equal([z[1] + z[2], z[2] * z[3], bool2int(b[1]), bool2int(b[2])]);
