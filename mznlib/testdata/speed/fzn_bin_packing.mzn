% Items that fill their bins almost to the brim.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 18;
array[1..n] of int: weight = reverse(sort([200 + noise(i) mod 800 | i in 1..n]));
array[1..n] of var 1..6: bin;
constraint bin_packing(sum(weight) div 6 + 1, bin, weight);
solve :: int_search(bin, input_order, indomain_min) satisfy;
