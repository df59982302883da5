include "dominance.mzn";
array[1..6] of int: weight = [3, 4, 4, 5, 6, 2];
array[1..6] of int: profit = [5, 7, 6, 6, 11, 1];
array[1..6] of var 0..2: bag;
constraint forall(b in 1..2)(sum(i in 1..6)(weight[i] * (bag[i] = b)) <= 8);
solve :: int_search(bag, input_order, indomain_min) :: dominance(bag, [
    dominated_if(bag[2] = 0 /\ bag[3] > 0, swap_vars(bag[2], bag[3]), "same weight"),
    dominated_if(bag[1] = 2, swap_values(bag, 1, 2)),
    try_move(reassign([bag[6], bag[1]], [0, bag[6]]))])
  maximize sum(i in 1..6)(profit[i] * (bag[i] > 0));
