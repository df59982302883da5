% Each job runs at one of two sites, which differ in speed.
include "cumulative_opt.mzn";
int: n = 13;
function int: draw(int: i, int: j, int: most) = (i * i * 7919 + j * j * 104729 + i * j * 1299709) mod 10007 mod most + 1;
array[1..2, 1..n] of int: d = array2d(1..2, 1..n, [draw(i, k, 8) + 2 | k in 1..2, i in 1..n]);
array[1..2, 1..n] of var opt 0..40: s;
var 0..50: makespan;
constraint forall(i in 1..n)(occurs(s[1, i]) != occurs(s[2, i]));
constraint forall(k in 1..2, i in 1..n)(occurs(s[k, i]) -> deopt(s[k, i]) + d[k, i] <= makespan);
constraint forall(k in 1..2)(cumulative(s[k, ..], d[k, ..], [draw(i, 5, 4) + 1 | i in 1..n], 7));
solve :: seq_search([bool_search([occurs(t) | t in s], input_order, indomain_max),
                     int_search([deopt(t) | t in s], smallest, indomain_min)]) minimize makespan;
