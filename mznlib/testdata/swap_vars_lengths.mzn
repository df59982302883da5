% expect: error swap_vars needs arrays of the same length, but got 2 and 1
include "dominance.mzn";
array[1..3] of var 1..3: x;
solve :: dominance(x, [dominated_if(x[1] > x[3], swap_vars(x[1..2], x[3..3]))]) satisfy;
