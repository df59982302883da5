% The best balanced incomplete block design by arbitrary weights, with rows and columns in order.
include "globals.mzn";
int: v = 9;
int: b = 18;
array[1..v, 1..b] of var bool: x;
constraint forall(i in 1..v)(sum(x[i, ..]) = 8) /\ forall(j in 1..b)(sum(x[.., j]) = 4);
constraint forall(i, k in 1..v where i < k)(sum(j in 1..b)(x[i, j] /\ x[k, j]) = 3);
constraint forall(i in 2..v)(lex_less(x[i, ..], x[i - 1, ..]));
constraint forall(j in 2..b)(lex_lesseq(x[.., j], x[.., j - 1]));
solve :: bool_search(array1d(x), input_order, indomain_max)
  minimize sum(i in 1..v, j in 1..b)(((i * j * j + i) mod 7) * x[i, j]);
