% expect: solutions=86
% native: leapfrog_disjunctive_strict_opt
include "disjunctive_strict_opt.mzn";
array[1..3] of var opt 1..4: s;
var 0..1: d;
constraint disjunctive_strict([s[1], s[2], s[3], <>], [3, d, 2, 9]);
