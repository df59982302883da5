% A job shop.
include "disjunctive_strict.mzn";
int: jobs = 11;
int: machines = 8;
function int: draw(int: i, int: j, int: most) = (i * i * 7919 + j * j * 104729 + i * j * 1299709) mod 10007 mod most + 1;
array[1..jobs, 1..machines] of int: d = array2d(1..jobs, 1..machines, [draw(j, m, 99) | j in 1..jobs, m in 1..machines]);
array[1..jobs, 1..machines] of var 0..sum(d): s;
var 0..sum(d): makespan;
constraint forall(j in 1..jobs)(
  let { array[int] of int: route = arg_sort([draw(m, j + 20, 1000) | m in 1..machines]) } in
  forall(k in 1..machines)(s[j, route[k]] + d[j, route[k]] <= if k < machines then s[j, route[k + 1]] else makespan endif));
constraint forall(m in 1..machines)(disjunctive_strict(s[.., m], d[.., m]));
solve :: int_search(array1d(s), smallest, indomain_min) minimize makespan;
