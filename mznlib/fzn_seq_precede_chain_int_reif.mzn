% No value passes the highest before it by more than one. In a chain that holds, that is at most its place.
predicate fzn_seq_precede_chain_int_reif(array[int] of var int: xs, var bool: b) =
  let {
    array[int] of var int: ys = array1d(xs);
    array[0..length(ys)] of var 0..length(ys): highest;
    constraint highest[0] = 0 /\ forall(i in index_set(ys))(highest[i] = max(highest[i - 1], min(ys[i], i)));
  } in b <-> forall(i in index_set(ys))(ys[i] <= highest[i - 1] + 1);
