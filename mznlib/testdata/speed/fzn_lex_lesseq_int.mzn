% A code whose words are far apart, with rows and columns in order.
include "globals.mzn";
int: words = 6;
int: n = 9;
array[1..words, 1..n] of var 1..3: x;
constraint forall(i, k in 1..words where i < k)(sum(j in 1..n)(x[i, j] = x[k, j]) <= 1);
constraint forall(i in 2..words)(lex_less(x[i - 1, ..], x[i, ..]));
constraint forall(j in 2..n)(lex_lesseq(x[.., j - 1], x[.., j]));
solve :: int_search(array1d(x), input_order, indomain_min) satisfy;
