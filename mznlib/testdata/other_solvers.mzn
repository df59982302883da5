% expect: objective=14
% native: priority_search int_default_search leapfrog_circuit
% The cheapest tours are 1 2 3 4 and 1 4 3 2, at 4 and 8, and 1 2 4 3, at 14. assume and among_seq each rule out one.
include "chuffed.mzn";
include "gecode.mzn";
array[1..4] of var 1..4: next;
array[1..4] of var 0..9: costs;
var 0..40: total;
array[int] of int: c = [0, 1, 9, 2,  2, 0, 1, 3,  8, 2, 0, 1,  1, 9, 2, 0];
constraint circuit_cost(c, next, total) /\ circuit_cost_array(c, next, costs, total);
constraint among_seq(next, {1, 2}, 2, 0, 1);
solve
  :: priority_search(costs, [int_search([x], random_order, indomain_min) | x in next], largest_smallest, complete)
  :: int_default_search(afc_size_max, indomain_max)
  :: relax_and_reconstruct(next, 50, [2, 3, 4, 1])
  :: assume([next[4] != 1])
  minimize total;
