include "globals.mzn";
array[1..3] of var opt 0..2: s;
var 0..1: d;
constraint cumulative(s, [2, 1, 2], [1, 2, 2], 3);
constraint disjunctive([s[1], s[2]], [2, d]);
constraint disjunctive_strict([s[1], s[3]], [2, d]);
constraint sum(i in 1..3)(occurs(s[i])) >= 2;
