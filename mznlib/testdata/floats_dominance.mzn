% A dominance condition may compare floats that follow from integers.
% expect: objective=6.4500
% native: leapfrog_dominance
include "dominance.mzn";
array[1..4] of float: price = [0.35, 1.2, 0.1, 2.05];
array[1..3] of var 1..4: pick;
constraint pick[1] != pick[2] /\ pick[1] != pick[3] /\ pick[2] != pick[3];
solve :: dominance(pick, [dominated_if(price[pick[i]] > price[pick[i + 1]], swap_vars(pick[i], pick[i + 1])) | i in 1..2])
  maximize sum(i in 1..3)((0.5 + 0.5 * i) * price[pick[i]]) + 0.2;
