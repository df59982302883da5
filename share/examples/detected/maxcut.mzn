% Weighted maximum cut: split the vertices in two, so that the edges between the sides weigh the most.
% Leapfrog finds that a vertex can change sides where that gains weight, and that the sides can trade names.
int: n;
array[int, 1..2] of 1..n: edge;
set of int: Edge = index_set_1of2(edge);
array[Edge] of int: weight;

array[1..n] of var bool: side;
var int: cut = sum(e in Edge)(weight[e] * (side[edge[e, 1]] != side[edge[e, 2]]));

solve :: bool_search(side, input_order, indomain_min) maximize cut;
