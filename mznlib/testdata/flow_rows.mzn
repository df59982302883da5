% expect: objective=4
% native: int_lin_eq
% contains: constraint int_lin_eq([1,1,-1],
% The standard library states these as plain rows, which the relaxation sees.
include "globals.mzn";
array[1..4] of var 0..3: flow;
var int: cost;
var 0..20: load;
var int: profit;
constraint network_flow_cost([| 1, 2 | 1, 3 | 2, 3 | 3, 1 |], [4, 0, -4], [1, 5, 2, 1], flow, cost);
constraint knapsack([2, 3, 4, 5], [3, 1, 2, 6], flow, load, profit);
solve minimize cost - profit;
