% Every move as a try_move, beside a dominated_if, with an objective tied only by >=. Most of the
% moves are of no use. The best line is [3, 2, 1, 4] or its mirror image.
% expect: objective=12
% native: leapfrog_dominance leapfrog_try_move leapfrog_dominated_if
% contains: leapfrog_try_move(leapfrog_swap_values(
include "globals.mzn";
include "dominance.mzn";

array[1..4, 1..4] of int: p = [| 0, 4, 1, 3 | 4, 0, 5, 2 | 1, 5, 0, 0 | 3, 2, 0, 0 |];
array[1..4] of var 1..4: x;
var 0..100: score;
constraint all_different(x);
constraint sum(i in 1..3)(p[x[i], x[i + 1]]) >= score;

solve
  :: dominance(x,
       [try_move(reverse_vars(x[i..j])) | i, j in 1..4 where i < j] ++
       [dominated_if(x[1] > x[4], reverse_vars(x)),
        try_move(swap_vars(x[1], x[3])),
        try_move(swap_vars(x[1..2], x[3..4])),
        try_move(rotate_vars(x, 1)),
        try_move(swap_values(x, 2, 7)),
        try_move(reassign(x, [5 - x[i] | i in 1..4]))])
  :: int_search(x, input_order, indomain_min)
  maximize score;
