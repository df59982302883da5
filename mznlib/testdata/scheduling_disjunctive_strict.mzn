% expect: solutions=128
% native: fzn_disjunctive_strict
include "disjunctive_strict.mzn";
array[1..4] of var -2..2: s;
var -1..1: d;
constraint disjunctive_strict(s, [3, d, 2, 0]);
