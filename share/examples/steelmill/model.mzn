% Pack orders onto slabs of a few sizes, at most two colours a slab, wasting the least steel.
include "globals.mzn";
include "dominance.mzn";

int: n;
set of int: Order = 1..n;
set of int: Slab = 1..n;
set of int: sizes; % includes 0, the unused slab
array[Order] of int: weight;
array[Order] of int: colour;

int: full = max(sizes);
set of int: Colour = 1..max(colour);
% What a load leaves unused on the smallest slab that takes it.
array[0..full] of int: waste =
  array1d(0..full, [min(s in sizes where s >= l)(s - l) | l in 0..full]);

array[Order] of var Slab: x; % the slab of each order
array[Slab] of var 0..full: load;
constraint bin_packing_load(load, x, weight);

% The colours on each slab, and how many they are.
array[Slab, Colour] of var bool: has = array2d(Slab, Colour,
  [exists(o in Order where colour[o] = c)(x[o] = k) | k in Slab, c in Colour]);
array[Slab] of var 0..2: colours = [sum(has[k, ..]) | k in Slab];

var int: objective = sum(k in Slab)(waste[load[k]]);

% How the waste of a slab changes when its load does; out of range never pays.
function var int: change(var int: l, int: by) = array1d(0..full,
  [if v + by in 0..full then waste[v + by] - waste[v] else 2 * full endif | v in 0..full])[l];

% The first order on each slab, or n + 1 if it is empty.
array[Slab] of var 1..n + 1: opener =
  [min(o in Order)(n + 1 - (n + 1 - o) * (x[o] = k)) | k in Slab];

% An order can move to a slab that takes its colour; slabs are interchangeable.
solve
  :: dominance(x, [
       dominated_if(
         x[o] != k /\ (has[k, colour[o]] \/ colours[k] < 2) /\
           change(load[k], weight[o]) + change(load[x[o]], -weight[o]) < (k < x[o]),
         reassign([x[o]], [k]))
     | o in Order, k in Slab] ++ [
       dominated_if(opener[k + 1] < opener[k], swap_values(x, k, k + 1))
     | k in 1..n - 1])
  :: int_search(x, input_order, indomain_min)
  minimize objective;
