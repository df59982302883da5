% 0-1 knapsack: pack the most valuable items that fit.
% Leapfrog finds that a packed item can give its place to a better one.
int: n;
int: capacity;
array[1..n] of int: weight;
array[1..n] of int: value;

array[1..n] of var 0..1: x; % 1 if the item is packed
constraint sum(i in 1..n)(weight[i] * x[i]) <= capacity;

var int: objective = sum(i in 1..n)(value[i] * x[i]);

solve :: int_search(x, input_order, indomain_max) maximize objective;
