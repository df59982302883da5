% The 8 subsets of 1..3 are in one order, so 84 triples have a < b <= c.
% expect: solutions=84
% contains: warm_start_array([warm_start([
var set of 1..3: a;
var set of 1..3: b;
var set of 1..3: c;
var set of 1..0: none;
constraint a < b /\ b <= c /\ none <= a;
solve :: warm_start([a, b], [{1, 7}, {2}]) satisfy;
