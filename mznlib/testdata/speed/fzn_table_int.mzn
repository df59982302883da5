% A random problem of ternary relations, near the threshold of satisfiability.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 26;
set of int: D = 1..6;
array[1..n] of var D: x;
constraint forall(c in 1..68)(
  let {
    array[int] of int: cells = [[u, v, w][j] | u, v, w in D, j in 1..3 where noise(c * 216 + u * 36 + v * 6 + w) mod 100 < 50];
  } in table([x[c mod n + 1], x[(c + 1 + noise(c) mod 12) mod n + 1], x[(c + 13 + noise(c + 99) mod 12) mod n + 1]],
             array2d(1..length(cells) div 3, 1..3, cells)));
solve :: int_search(x, first_fail, indomain_min) minimize sum(x);
