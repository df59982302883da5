include "dominance.mzn";
array[1..3] of var 0..2: x;
constraint x[1] + x[2] != 2 * x[3];
solve :: dominance(x, [
    dominated_if(x[1] > x[2], swap_vars(x[1], x[2]), "ordered"),
    dominated_if(x[3] = 2, swap_values(x, 0, 2))])
  satisfy;
