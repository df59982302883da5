include "leapfrog_first_true.mzn";

% Each value is absent, or first occurs later than the one before it. An absent one counts as just past the end.
predicate fzn_value_precede_chain_int_reif(array[int] of int: order, array[int] of var int: xs, var bool: b) =
  let { array[int] of var int: first = [leapfrog_first_true([x = v | x in xs] ++ [true]) | v in order] }
  in b <-> forall(k in 2..length(order))(first[k] > length(xs) \/ first[k - 1] < first[k]);
