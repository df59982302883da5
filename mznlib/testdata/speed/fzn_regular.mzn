% A square in which every line has runs of two or three, and no 1 beside a 3, at least cost.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 9;
array[1..n, 1..n] of var 1..3: x;
% State 3 * (v - 1) + k follows k times the value v, and state 10 starts.
array[1..10, 1..3] of int: d = array2d(1..10, 1..3,
  [ let { int: v = (q - 1) div 3 + 1; int: k = (q - 1) mod 3 + 1 } in
    if q = 10 \/ (k > 1 /\ abs(s - v) = 1) then 3 * s - 2 elseif s = v /\ k < 3 then q + 1 else 0 endif
  | q in 1..10, s in 1..3 ]);
constraint forall(i in 1..n)(
  regular(x[i, ..], 10, 3, d, 10, 1..9) /\ regular(x[.., i], 10, 3, d, 10, 1..9));
solve :: int_search(array1d(x), input_order, indomain_min)
  minimize sum(i, j in 1..n)((noise(i * n + j) mod 19 - 9) * x[i, j]);
