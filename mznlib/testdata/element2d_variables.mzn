% Out of range, the access makes its disjunct false: 4 * 8 + 2 * 16 solutions.
% expect: solutions=64
% native: leapfrog_element2d
array[2..3, 5..6] of var 0..1: m;
var 2..4: i;
var 5..6: j;
constraint m[i, j] = 1 \/ i = 4;
