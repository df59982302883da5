% Order the jobs of one machine for the least weighted lateness. It declares nothing: Leapfrog derives
% swaps, insertions and reversals from all_different.
include "all_different.mzn";

int: n;
array[1..n] of int: duration;
array[1..n] of int: weight;
array[1..n] of int: due;

array[1..n] of var 1..n: job; % at each position
array[0..n] of var 0..sum(duration): finish;
constraint all_different(job) /\ finish[0] = 0;
constraint forall(k in 1..n)(finish[k] = finish[k - 1] + duration[job[k]]);

solve
  :: int_search(job, input_order, indomain_min)
  minimize sum(k in 1..n)(weight[job[k]] * max(0, finish[k] - due[job[k]]));
