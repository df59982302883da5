% The cheapest square, where some values have two edges.
include "shared/layers.mzn";
n = 5;
width = 6;
fan = 4;
array[int] of set of int: shared_label = [label[min(e + bool2int(e mod fan = 1), E)] | e in 1..E];
constraint forall(i in 1..2 * n)(mdd_nondet(lines[i, ..], N, level, E, from, shared_label, to));
solve :: int_search(array1d(x), input_order, indomain_min) minimize scatter;
