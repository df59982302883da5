% expect: solutions=6
% native: fzn_all_different_int
% contains: :: domain
% contains: :: bounds
% contains: :: value_propagation
include "all_different.mzn";
array[1..4] of var 1..3: x;
constraint all_different(x[1..3]) :: domain;
constraint all_different(x[2..4]) :: bounds;
constraint all_different([x[1], x[3]]) :: value_propagation;
