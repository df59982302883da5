% A set of points under negation.
% expect: solutions=3
var 0..4: n;
constraint not (0.5 * n in {0.5, 1.5, 2.25});
solve satisfy;
