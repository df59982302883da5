% compiler: newest
% expect: objective=35
% A neighbourhood written with status, sol and uniform_on_restart.
include "experimental/on_restart.mzn";
include "all_different.mzn";
array[1..5] of var 1..5: p;
constraint all_different(p);
constraint if status() != START then forall(i in 1..5)(uniform_on_restart(1, 10) <= 6 -> p[i] = sol(p[i])) endif;
solve :: int_search(p, input_order, indomain_min) :: restart_constant(20) minimize sum(i in 1..5)(i * p[i]);
