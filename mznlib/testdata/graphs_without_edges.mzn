% expect: solutions=24
% One of three nodes is a tree, one of two a path, and any of two a graph without cycles.
include "globals.mzn";
array[1..0] of int: none = [];
array[1..0] of var bool: no_choice;
array[1..3] of var bool: a;
array[1..2] of var bool: b;
array[1..2] of var bool: c;
var int: weight;
var int: source;
constraint steiner(3, 0, none, none, none, a, no_choice, weight);
constraint path(2, 0, none, none, source, source, b, no_choice);
constraint dag(none, none, c, no_choice) /\ dag(none, none, no_choice, no_choice);
