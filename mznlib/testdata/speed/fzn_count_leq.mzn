% Random groups in which each colour must occur, but not too often.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 20;
array[1..n] of var 1..3: x;
constraint forall(g in 1..10)(
  let { array[int] of var int: group = [x[(g + 2 * j + noise(10 * g + j) mod 2) mod n + 1] | j in 0..9] } in
  count_leq(group, 1, 3) /\ count_lt(group, 2, 2) /\ count_geq(group, 1, 4) /\ count_gt(group, 2, 5) /\ count_neq(group, 3, 2));
solve :: int_search(x, input_order, indomain_min) minimize sum(i in 1..n)((noise(i) mod 19 - 9) * x[i]);
