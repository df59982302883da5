% The knapsack with a declaration: a packed item can give its place to a better one.
include "dominance.mzn";

int: n;
int: capacity;
array[1..n] of int: weight;
array[1..n] of int: value;

array[1..n] of var 0..1: x; % 1 if the item is packed
constraint :: "capacity" sum(i in 1..n)(weight[i] * x[i]) <= capacity;
var int: profit = sum(i in 1..n)(value[i] * x[i]);

% Ties go to the lighter load, then to the lexicographically smaller x.
test better(int: i, int: j) =
  weight[i] <= weight[j] /\ value[i] >= value[j] /\
  (weight[i] < weight[j] \/ value[i] > value[j] \/ i > j);

solve
  :: dominance(x, [
       dominated_if(x[i] = 0 /\ x[j] = 1, swap_vars(x[i], x[j]), "pack \(i) for \(j)")
     | i, j in 1..n where better(i, j)])
  :: int_search(x, input_order, indomain_max)
  maximize profit;
