% The cheapest square.
include "shared/layers.mzn";
n = 5;
width = 6;
fan = 3;
constraint forall(i in 1..2 * n)(mdd(lines[i, ..], N, level, E, from, label, to));
solve :: int_search(array1d(x), input_order, indomain_min) minimize scatter;
