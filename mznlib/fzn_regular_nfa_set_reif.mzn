% The states that the automaton can be in follow from the word, place by place.
predicate fzn_regular_nfa_reif(array[int] of var int: xs, int: Q, set of int: S,
                               array[int, int] of set of int: d, int: q0, set of int: F, var bool: b) =
  let {
    array[1..Q, S] of set of int: next = array2d(1..Q, S, d);
    array[1..Q, 1..Q] of set of int: symbols = array2d(1..Q, 1..Q, [{s | s in S where q in next[p, s]} | p, q in 1..Q]);
    array[0..length(xs), 1..Q] of var bool: at;
    constraint forall(q in 1..Q)(at[0, q] = (q = q0));
    constraint forall(i in 1..length(xs), q in 1..Q)(
      at[i, q] <-> exists(p in 1..Q where symbols[p, q] != {})(at[i - 1, p] /\ array1d(xs)[i] in symbols[p, q]));
  } in b <-> exists(q in F)(at[length(xs), q]);
