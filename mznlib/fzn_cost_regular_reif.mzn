% State 0 fails, and symbol 0 stands for any that is not in the alphabet.
predicate fzn_cost_regular_reif(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d, int: q0,
                                set of int: F, array[int, int] of int: cost, var int: total_cost,
                                var bool: b) =
  let {
    array[0..Q, 0..S] of int: next = array2d(0..Q, 0..S, [if q * s > 0 then d[q, s] else 0 endif | q in 0..Q, s in 0..S]);
    array[0..Q, 0..S] of int: price = array2d(0..Q, 0..S, [if q * s > 0 then cost[q, s] else 0 endif | q in 0..Q, s in 0..S]);
    array[1..length(xs)] of var 0..S: symbols = [if x in 1..S then x else 0 endif | x in xs];
    array[0..length(xs)] of var 0..Q: state;
    constraint state[0] = q0 /\ forall(i in 1..length(xs))(state[i] = next[state[i - 1], symbols[i]]);
  } in b <-> state[length(xs)] in F /\ total_cost = sum(i in 1..length(xs))(price[state[i - 1], symbols[i]]);
