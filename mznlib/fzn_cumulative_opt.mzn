predicate leapfrog_cumulative_opt(array[int] of var int: start, array[int] of var int: duration,
                                  array[int] of var int: resource, var int: capacity,
                                  array[int] of var bool: present);

predicate fzn_cumulative_opt(array[int] of var opt int: start, array[int] of var int: duration,
                             array[int] of var int: resource, var int: capacity) =
  leapfrog_cumulative_opt(
    [if ub(occurs(s)) > 0 then deopt(s) else 0 endif | s in start], % deopt refuses a plain <>
    duration, resource, capacity, [occurs(s) | s in start]);
