% The cheapest roster in which three workers take different shifts each day.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: days = 20;
int: Q = 10;
array[1..3, 1..days] of var 1..4: x;
array[1..3] of var 0..20 * days: costs;
array[1..Q, 1..4] of int: d = array2d(1..Q, 1..4, [noise(i) mod (Q + 1) | i in 1..4 * Q]);
constraint forall(i in 1..3)(cost_regular(x[i, ..], Q, 4, d, i, 1..Q,
  array2d(1..Q, 1..4, [noise(100 * i + k) mod 20 | k in 1..4 * Q]), costs[i]));
constraint forall(j in 1..days)(all_different(x[.., j]));
solve :: int_search([x[i, j] | j in 1..days, i in 1..3], input_order, indomain_min) minimize sum(costs);
