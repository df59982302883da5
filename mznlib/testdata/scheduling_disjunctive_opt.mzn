% expect: solutions=100
% native: leapfrog_disjunctive_opt
include "disjunctive_opt.mzn";
array[1..3] of var opt 1..4: s;
var 0..1: d;
constraint disjunctive([s[1], s[2], s[3], <>], [3, d, 2, 9]);
