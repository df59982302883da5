% A project with three shared resources.
include "cumulative.mzn";
int: n = 28;
function int: draw(int: i, int: j, int: most) = (i * i * 7919 + j * j * 104729 + i * j * 1299709) mod 10007 mod most + 1;
array[1..n] of int: d = [draw(i, 0, 9) | i in 1..n];
array[1..n] of var 0..sum(d): s;
var 0..sum(d): makespan;
constraint forall(i in 1..n)(s[i] + d[i] <= makespan);
constraint forall(i, j in 1..n where i < j /\ draw(i, j, 8) = 1)(s[i] + d[i] <= s[j]);
constraint forall(k in 1..3)(cumulative(s, d, [draw(i, k, 9) - 1 | i in 1..n], 14));
solve :: int_search(s, smallest, indomain_min) minimize makespan;
