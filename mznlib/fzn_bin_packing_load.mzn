% FlatZinc has no index sets, so first_bin says which bin the first load belongs to.
predicate leapfrog_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                                    array[int] of int: weight, int: first_bin);

predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                               array[int] of int: weight) =
  leapfrog_bin_packing_load(load, bin, weight, if length(load) = 0 then 1 else min(index_set(load)) endif);
