% A grid of side by side nodes, with scattered weights. Each edge is also a pair of arcs.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: side;
int: N = side * side;
array[int] of int: from = [v | v in 1..N where v mod side != 0] ++ [v | v in 1..N - side];
array[int] of int: to = [v + 1 | v in 1..N where v mod side != 0] ++ [v + side | v in 1..N - side];
int: E = length(from);
array[int] of int: tails = from ++ to;
array[int] of int: heads = to ++ from;
array[int] of int: edge_weights = [1 + noise(e) mod 30 | e in 1..E];
array[int] of int: arc_weights = [1 + noise(e) mod 30 | e in 1..2 * E];
array[int] of int: gains = [noise(v + 500) mod 20 - 13 | v in 1..N];
function set of int: scattered(int: count) = {1 + noise(i + 900) mod N | i in 1..count};
