% Give slots to some jobs, no two alike and those of rivals far apart, for the most profit.
include "globals.mzn";
int: jobs = 11;
int: slots = 8;
array[1..jobs, 0..slots] of int: profit = array2d(1..jobs, 0..slots,
  [if s = 0 then 0 else (j * j * 31 + s * s * 17 + j * s * 7) mod 23 endif | j in 1..jobs, s in 0..slots]);
array[1..jobs] of var 0..slots: slot;
constraint alldifferent_except_0(slot);
constraint forall(j in 2..jobs)(slot[j] = 0 \/ slot[j] != slot[j - 1] + 1);
solve :: int_search(slot, first_fail, indomain_max) maximize sum(j in 1..jobs)(profit[j, slot[j]]);
