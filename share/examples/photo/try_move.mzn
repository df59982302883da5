% Photo with no algebra: it names the moves, and the solver finds out when they help.
include "globals.mzn";
include "dominance.mzn";

int: n;
set of int: Person = 1..n;
array[Person, Person] of 0..2: p; % symmetric: how many of the two wish it

array[1..n] of var Person: x; % who stands in each place
constraint all_different(x);

var int: objective = sum(i in 1..n - 1)(p[x[i], x[i + 1]]);

solve
  :: dominance(x, [try_move(reverse_vars(x[i..j])) | i, j in 1..n where i < j])
  :: int_search(x, input_order, indomain_min)
  maximize objective;
