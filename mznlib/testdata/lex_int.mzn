% expect: solutions=36
% native: fzn_lex_less_int fzn_lex_lesseq_int
include "globals.mzn";
array[0..2] of var -1..1: x;
array[1..2] of var -1..1: y;
constraint lex_less(y, x);
constraint lex_lesseq(reverse(x), y);
