% The square whose paths cost least.
include "shared/layers.mzn";
n = 5;
width = 6;
fan = 4;
array[1..2 * n] of var 0..9 * n: costs;
constraint forall(i in 1..2 * n)(
  cost_mdd(lines[i, ..], N, level, E, from, label, [noise(e + 700) mod 10 | e in 1..E], to, costs[i]));
solve :: int_search(array1d(x), input_order, indomain_min) minimize sum(costs);
