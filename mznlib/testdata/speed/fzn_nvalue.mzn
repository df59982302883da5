% The fewest queens that dominate a board.
include "globals.mzn";
int: n = 8;
set of int: Square = 0..n * n - 1;
array[Square] of var Square: guard;
constraint forall(s in Square)(guard[s] in
  {t | t in Square where s div n = t div n \/ s mod n = t mod n \/ abs(s div n - t div n) = abs(s mod n - t mod n)});
solve :: int_search(guard, first_fail, indomain_min) minimize nvalue(guard);
