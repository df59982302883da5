% expect: solutions=64
% native: leapfrog_regular
% Every word is a solution, also one with a value outside the alphabet.
include "globals.mzn";
array[1..3] of var 0..3: x;
constraint regular(x, 2, 2, [| 2, 1 | 0, 1 |], 1, {1})
       <-> forall(v in x)(v in 1..2) /\ x[3] = 2 /\ (x[1] = 2 \/ x[2] = 2);
constraint regular(x, 1, 2..3, array2d(1..1, 2..3, [1, 1]), 1, {1}) <-> min(x) >= 2;
