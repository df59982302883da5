% Knapsack with conflicts: some pairs of items cannot both be packed.
% Leapfrog finds that a packed item can give its place to a better one that
% conflicts with nothing else in the knapsack.
int: n;
int: capacity;
array[1..n] of int: weight;
array[1..n] of int: value;
array[int, 1..2] of 1..n: conflict;

array[1..n] of var bool: packed;
constraint sum(i in 1..n)(weight[i] * packed[i]) <= capacity;
constraint forall(c in index_set_1of2(conflict))(not (packed[conflict[c, 1]] /\ packed[conflict[c, 2]]));

var 0..sum(value): profit;
constraint profit <= sum(i in 1..n)(value[i] * packed[i]);

solve :: bool_search(packed, input_order, indomain_max) maximize profit;
