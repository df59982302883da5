predicate leapfrog_disjunctive_opt(
  array[int] of var int: start, array[int] of var int: duration, array[int] of var bool: present);

predicate fzn_disjunctive_opt(array[int] of var opt int: start, array[int] of var int: duration) =
  leapfrog_disjunctive_opt(
    [if ub(occurs(s)) > 0 then deopt(s) else 0 endif | s in start], % deopt refuses a plain <>
    duration, [occurs(s) | s in start]);
