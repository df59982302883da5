% One machine takes the most valuable of the jobs that fit in their time windows.
include "disjunctive_strict_opt.mzn";
int: n = 21;
function int: draw(int: i, int: j, int: most) = (i * i * 7919 + j * j * 104729 + i * j * 1299709) mod 10007 mod most + 1;
array[1..n] of int: d = [draw(i, 1, 20) - 1 | i in 1..n - 1] ++ [0];
array[1..n] of var opt 1..150: s;
constraint forall(i in 1..n)(occurs(s[i]) -> deopt(s[i]) in draw(i, 2, 70)..draw(i, 2, 70) + 45);
constraint disjunctive_strict(s, d);
solve :: seq_search([bool_search([occurs(t) | t in s], input_order, indomain_max),
                     int_search([deopt(t) | t in s], smallest, indomain_min)])
  maximize sum(i in 1..n)((d[i] + draw(i, 3, 9)) * occurs(s[i]));
