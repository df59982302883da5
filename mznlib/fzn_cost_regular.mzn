include "leapfrog_automata.mzn";

predicate fzn_cost_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
                           int: q0, set of int: F, array[int, int] of int: cost,
                           var int: total_cost) =
  let { array[int] of int: costs = [cost[q, s] | q in 1..Q, s in 1..S where d[q, s] > 0] } in
  forall(x in xs)(x in 1..S) /\
  leapfrog_among_totals(total_cost, length(xs), costs) /\
  leapfrog_cost_automaton(array1d(xs), [q | q in 1..Q, s in 1..S where d[q, s] > 0],
                          [s | q in 1..Q, s in 1..S where d[q, s] > 0], [to | to in d where to > 0],
                          q0, [q | q in F], costs, total_cost);
