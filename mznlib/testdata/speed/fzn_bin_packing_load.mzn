% Items spread over bins as evenly as can be.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 17;
array[1..n] of int: weight = reverse(sort([200 + noise(i) mod 800 | i in 1..n]));
array[1..n] of var 1..6: bin;
array[1..6] of var 0..sum(weight): load;
constraint bin_packing_load(load, bin, weight);
solve :: int_search(bin, input_order, indomain_min) minimize max(load);
