% Open a few sites; each customer goes to the first open one on a list of their own.
include "globals.mzn";
int: sites = 23;
int: customers = 40;
array[1..sites] of var bool: open;
constraint sum(open) <= 6;
function int: listed(int: c, int: k) = (k * (c mod (sites - 1) + 1) + c * c) mod sites + 1;
function int: margin(int: c, int: k) = (c * 11 + k * k * 3 + c * k * 7) mod 10;
array[1..customers] of var 1..sites: choice =
  [arg_max([open[listed(c, k)] | k in 1..sites]) | c in 1..customers];
solve :: bool_search(open, input_order, indomain_max)
  maximize sum(c in 1..customers)([margin(c, k) | k in 1..sites][choice[c]]);
