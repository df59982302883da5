% next holds the transition matrix row by row, and its first column is for first_symbol.
predicate leapfrog_regular(array[int] of var int: xs, int: states, int: first_symbol,
                           array[int] of int: next, int: start, set of int: accepting);

predicate fzn_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
                      int: q0, set of int: F) =
  leapfrog_regular(xs, Q, 1, array1d(d), q0, F);
