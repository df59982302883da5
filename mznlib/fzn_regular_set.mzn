include "fzn_regular.mzn";

% S indexes d, so it has no holes.
predicate fzn_regular_set(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d,
                          int: q0, set of int: F) =
  leapfrog_regular(xs, Q, min(S), array1d(d), q0, F);

% MiniZinc 2.10.0 declares this older name without a body, and expects this file to give it one.
predicate fzn_regular(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d,
                      int: q0, set of int: F) =
  fzn_regular_set(xs, Q, S, d, q0, F);
