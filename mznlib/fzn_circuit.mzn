% FlatZinc has no index sets, so the array comes with its first index.
predicate leapfrog_circuit(array[int] of var int: xs, int: first);

predicate fzn_circuit(array[int] of var int: xs) =
  if length(xs) = 0 then true else leapfrog_circuit(xs, min(index_set(xs))) endif;
