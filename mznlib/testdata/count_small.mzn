% expect: solutions=859
% native: fzn_count_eq
include "globals.mzn";
array[0..4] of var 0..3: x;
var 0..3: v;
var 0..5: n;
constraint count_eq(x, v, n);
constraint count_neq(x, 0, 1);
constraint count_lt(x, 1, n - 2);
constraint count_leq(x, 2, 1);
constraint count_gt(x, x[0], 3);
constraint count_geq(x, 3, n);
