include "leapfrog_automata.mzn";

predicate fzn_cost_mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
                       array[int] of int: from, array[int] of set of int: label,
                       array[int] of int: cost, array[int] of int: to, var int: total_cost) =
  let {
    array[int] of set of int: labels = leapfrog_labels(xs, level, from, label);
    array[int] of int: symbols = [v | values in labels, v in values];
  } in leapfrog_among_symbols(xs, symbols) /\
       leapfrog_among_totals(total_cost, length(xs), cost) /\
       leapfrog_cost_automaton(array1d(xs), leapfrog_by_value(from, labels), symbols,
                               leapfrog_by_value(to, labels), 1, [0],
                               leapfrog_by_value(cost, labels), total_cost);
