% expect: solutions=26
% native: leapfrog_automaton leapfrog_cost_automaton
include "globals.mzn";
array[int] of int: level = [1, 2, 2];
array[int] of int: from = [1, 1, 2, 3, 3];
array[int] of int: to = [2, 3, 0, 0, 0];
array[1..7] of var 0..3: x;
var int: free;
array[1..2] of var int: costs;
constraint mdd([free, x[1]], 3, level, 5, from, [{-1}, {2, 7}, 1..2, {0}, {3}], to);
constraint mdd_nondet([x[1], x[2]], 3, level, 5, from, [0..1, 1..3, {1}, 1..2, 2..2], to);
constraint cost_mdd([x[2], x[3]], 3, level, 5, from, [{1}, {0, 2}, 1..2, {0}, {1, 3}], [4, 1, 2, 0, 5], to, costs[1]);
constraint regular_nfa(x[3..5], 2, 2, [| {1, 2}, {1} | {}, {2} |], 1, {2});
constraint regular_nfa([x[6], x[7]], 2, 0..1, array2d(1..2, 0..1, [{1, 2}, {2}, {1}, {}]), 1, {1});
constraint cost_regular(x[4..6], 2, 2, [| 2, 1 | 1, 0 |], 1, 1..2, [| 3, -2 | 1, 9 |], costs[2]);
constraint sum(costs) <= 9;
