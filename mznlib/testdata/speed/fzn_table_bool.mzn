% A random problem of Boolean relations on seven variables each.
include "globals.mzn";
function int: noise(int: i) = ((i * i mod 10007) * 7919 + i * 104729) mod 10009;
int: n = 35;
array[1..n] of var bool: x;
constraint forall(c in 1..36)(
  let {
    array[int] of bool: cells = [r div pow(2, j) mod 2 = 1 | r in 0..127, j in 0..6 where noise(c * 128 + r) mod 100 < 45];
  } in table([x[(c + 5 * j + noise(7 * c + j) mod 5) mod n + 1] | j in 0..6], array2d(1..length(cells) div 7, 1..7, cells)));
solve :: bool_search(x, input_order, indomain_min) satisfy;
