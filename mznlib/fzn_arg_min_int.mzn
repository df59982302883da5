% idx is the place of the first of the least xs, whose places start at first.
predicate leapfrog_arg_min(array[int] of var int: xs, int: first, var int: idx);

% As a total function, the constraint stays at the root even where it is used under a condition.
function var int: leapfrog_place_of_min(array[int] of var int: xs) :: promise_total =
  let {
    var index_set(xs): idx;
    constraint leapfrog_arg_min(xs, min(index_set(xs)), idx);
  } in idx;

predicate fzn_minimum_arg_int(array[int] of var int: xs, var int: idx) =
  if length(xs) = 0 then false else idx = leapfrog_place_of_min(xs) endif;
