% idx is the place of the first of xs that is true, or first if none is. Places start at first.
predicate leapfrog_arg_max_bool(array[int] of var bool: xs, int: first, var int: idx);

% As a total function, the constraint stays at the root even where it is used under a condition.
function var int: leapfrog_first_true(array[int] of var bool: xs) :: promise_total =
  let {
    var index_set(xs): idx;
    constraint leapfrog_arg_max_bool(xs, min(index_set(xs)), idx);
  } in idx;
