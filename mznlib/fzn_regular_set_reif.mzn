include "fzn_regular.mzn";

% A larger automaton reads xs and then a symbol that states the verdict. Unlike the standard
% library's, it lets b be false because a value is outside the alphabet.
predicate fzn_regular_set_reif(array[int] of var int: xs, int: Q, set of int: S,
                               array[int, int] of int: d, int: q0, set of int: F, var bool: b) =
  let {
    int: foreign = max(S) + 1;
    int: no = foreign + 1;
    int: rejected = Q + 1;
    int: done = Q + 2;
    array[int] of int: rows = array1d(d);
    array[int] of int: next =
      [ if q = done then 0
        elseif s >= no then done * bool2int((s > no) = (q in F))
        elseif q = rejected \/ s = foreign then rejected
        else let { int: to = rows[(q - 1) * card(S) + s - min(S) + 1] }
             in if to = 0 then rejected else to endif
        endif
      | q in 1..done, s in min(S)..no + 1 ];
    array[int] of var int: symbols =
      [ if has_bounds(x) /\ dom(x) subset S then x elseif x in S then x else foreign endif | x in xs ];
  } in leapfrog_regular(symbols ++ [no + bool2int(b)], done, min(S), next, q0, {done});
