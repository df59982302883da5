% expect: objective=906
% native: leapfrog_element2d
array[0..1, -1..1] of int: p = array2d(0..1, -1..1, [4, 7, 1, 9, 3, 12]);
var -3..3: i;
var -3..0: j;
solve maximize 100 * p[i, j] + 2 * i - 4 * j;
