% FlatZinc has no index sets, so each array comes with its first index.
predicate leapfrog_inverse(array[int] of var int: f, int: first_f,
                           array[int] of var int: invf, int: first_invf);

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  if length(f) = 0 \/ length(invf) = 0 then
    length(f) = length(invf)
  else
    leapfrog_inverse(f, min(index_set(f)), invf, min(index_set(invf)))
  endif;
