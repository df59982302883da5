% expect: solutions=275
% native: fzn_disjunctive
include "disjunctive.mzn";
array[1..4] of var -2..2: s;
var -1..1: d;
constraint disjunctive(s, [3, d, 2, 0]);
