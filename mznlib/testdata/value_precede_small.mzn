% expect: solutions=151
% native: fzn_value_precede_chain_int fzn_seq_precede_chain_int
include "globals.mzn";
array[0..4] of var -1..4: x;
constraint seq_precede_chain(x);
constraint value_precede(1, 0, x);
constraint value_precede_chain([2, -1, 3], x);
