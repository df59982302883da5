% expect: solutions=30
% native: leapfrog_bin_packing_load
include "globals.mzn";
array[1..5] of var -1..3: bin;
array[0..2] of var 0..6: load;
constraint bin_packing_load(load, bin, [3, 0, 2, 4, 1]);
constraint bin_packing_capa(array1d(-1..2, [9, 2, 3, 3]), bin, [1, 1, 2, 1, 1]);
constraint bin_packing(4, bin, [1, 3, 1, 2, 2]);
