include "leapfrog_first_true.mzn";

predicate fzn_maximum_arg_bool(array[int] of var bool: xs, var int: idx) =
  if length(xs) = 0 then false else idx = leapfrog_first_true(xs) endif;
