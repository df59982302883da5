% Set a premium on each product, so that the customers' best offers bring in the most.
include "globals.mzn";
int: products = 10;
int: customers = 40;
array[1..products] of var 0..16: premium;
function int: appeal(int: c, int: p) = (c * c * 7 + p * p * 13 + c * p * 5) mod 23;
function int: margin(int: c, int: p) = (c * 11 + p * p * 3 + c * p * 7) mod 10;
array[1..customers] of var 1..products: choice =
  [arg_max([appeal(c, p) + premium[p] | p in 1..products]) | c in 1..customers];
solve :: int_search(choice ++ premium, input_order, indomain_min)
  maximize sum(c in 1..customers)([margin(c, p) | p in 1..products][choice[c]]);
