% expect: solutions=6
% native: fzn_lex_less_bool fzn_lex_lesseq_bool
include "globals.mzn";
array[0..2] of var bool: x;
array[1..3] of var bool: y;
constraint lex_less(x, y);
constraint lex_lesseq(reverse(y), x ++ [false]);
