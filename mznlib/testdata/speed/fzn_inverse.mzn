% Langford's problem, which has no solution for this n.
include "inverse.mzn";
int: n = 9;
array[1..2 * n] of var 1..2 * n: place;
array[1..2 * n] of var 1..2 * n: item;
constraint inverse(place, item);
constraint forall(i in 1..n)(place[n + i] = place[i] + i + 1);
solve :: int_search(place, first_fail, indomain_min) satisfy;
