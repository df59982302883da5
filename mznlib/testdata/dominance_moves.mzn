% Every move over every kind of variable and array. The conditions leave x and e sorted, and b
% starting with false: 15 * 6 * 2 solutions.
% expect: solutions=180
% native: leapfrog_dominance leapfrog_dominated_if leapfrog_reassign leapfrog_swap_values
include "dominance.mzn";

enum Colour = {Red, Green, Blue};
array[0..1, -1..0] of var 1..3: x;
array[Colour] of var bool: unused = array1d(Colour, [false, true, false]);
array[5..6] of var Colour: e;
array[1..2] of var bool: b;

solve
  :: dominance(x, [
       dominated_if(x[0, -1] > x[0, 0], swap_vars(x[0, -1], x[0, 0]), "first \"pair\""),
       dominated_if(x[0, 0] > x[1, -1], rotate_vars([x[0, 0], x[1, -1]], -3)),
       dominated_if(x[1, -1] > x[1, 0], reverse_vars(x[1, ..])),
       dominated_if(x[0, -1] > x[1, -1], swap_vars(x[0, ..], x[1, ..])),
       dominated_if(x[0, -1] > x[1, 0], reverse_vars(x)),
       dominated_if(false, swap_values(x, 1, 2))])
  :: dominance(e, [
       dominated_if(e[5] > e[6], swap_vars(e[5], e[6])),
       dominated_if(e[5] = Blue /\ e[6] = Red, swap_values(e, Red, Blue))])
  :: dominance(b, [
       dominated_if(b[1] /\ not b[2], swap_vars(b[1], b[2])),
       dominated_if(b[1] /\ b[2], swap_values(b, true, false)),
       dominated_if(b[1], reassign([b[1]], [not b[1]]))])
  :: dominance(unused, [])
  satisfy;
