% expect: solutions=229
% native: fzn_cumulative
include "cumulative.mzn";
array[0..3] of var -1..1: s;
var 0..2: d;
var 0..2: r;
var 2..3: capacity;
constraint cumulative(s, array1d(0..3, [2, d, 2, 1]), array1d(0..3, [2, 3, 1, r]), capacity);
