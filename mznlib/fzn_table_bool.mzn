% FlatZinc has no matrices, so cells holds the tuples end to end, as 0 and 1.
predicate leapfrog_table_bool(array[int] of var bool: xs, array[int] of int: cells);

predicate fzn_table_bool(array[int] of var bool: xs, array[int, int] of bool: tuples) =
  if length(xs) = 0 then card(index_set_1of2(tuples)) > 0
  else leapfrog_table_bool(xs, [bool2int(cell) | cell in array1d(tuples)]) endif;
