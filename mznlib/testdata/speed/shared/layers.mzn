% A square whose rows and columns each spell a path through a diagram with scattered edges.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n;
int: width;
int: values = width;
int: fan; % edges from a node, which take the values in turn
array[1..n, 1..n] of var 1..values: x;
array[1..2 * n, 1..n] of var int: lines =
  array2d(1..2 * n, 1..n, array1d(x) ++ [x[j, i] | i, j in 1..n]);
function int: fan_of(int: v) = if v = 1 then width else fan endif;
int: N = 1 + (n - 1) * width;
array[int] of int: level = [1] ++ [l | l in 2..n, k in 1..width];
array[int] of int: from = [v | v in 1..N, k in 1..fan_of(v)];
int: E = length(from);
array[int] of set of int: label = [{1 + (noise(v) + k) mod values} | v in 1..N, k in 1..fan_of(v)];
% The first edge of each node goes straight on, so that every node has an edge in.
array[int] of int: to =
  [ if level[v] = n then 0
    elseif v = 1 then 1 + k
    elseif k = 1 then v + width
    else 2 + (level[v] - 1) * width + noise(v * fan + k) mod width endif
  | v in 1..N, k in 1..fan_of(v) ];
var int: scatter = sum(i, j in 1..n)((noise(i * n + j) mod 19 - 9) * x[i, j]);
