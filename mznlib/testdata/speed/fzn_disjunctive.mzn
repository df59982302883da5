% An open shop, in which a few operations take no time.
include "disjunctive.mzn";
int: n = 11;
function int: draw(int: i, int: j, int: most) = (i * i * 7919 + j * j * 104729 + i * j * 1299709) mod 10007 mod most + 1;
array[1..n, 1..n] of int: d = array2d(1..n, 1..n, [if j = m then 0 else draw(j, m, 9) + 50 endif | j, m in 1..n]);
array[1..n, 1..n] of var 0..sum(d): s;
var 0..sum(d): makespan;
constraint forall(j, m in 1..n)(s[j, m] + d[j, m] <= makespan);
constraint forall(k in 1..n)(disjunctive(s[k, ..], d[k, ..]) /\ disjunctive(s[.., k], d[.., k]));
solve :: int_search(array1d(s), smallest, indomain_min) minimize makespan;
