% What the diagrams and automata share. Transition k reads symbols[k], and goes from from[k] to to[k].
predicate leapfrog_automaton(array[int] of var int: xs, array[int] of int: from, array[int] of int: symbols,
                             array[int] of int: to, int: start, array[int] of int: accepting);

% This one must be deterministic.
predicate leapfrog_cost_automaton(array[int] of var int: xs, array[int] of int: from,
                                  array[int] of int: symbols, array[int] of int: to, int: start,
                                  array[int] of int: accepting, array[int] of int: costs, var int: total);

% Bounds for variables that were declared without, so that the solver need not guess any.
predicate leapfrog_among_symbols(array[int] of var int: xs, array[int] of int: symbols) =
  forall(x in xs where not has_bounds(x))(x in min([0] ++ symbols)..max([0] ++ symbols));

predicate leapfrog_among_totals(var int: total, int: steps, array[int] of int: costs) =
  total in steps * min([0] ++ costs)..steps * max([0] ++ costs);

% The labels of a decision diagram, cut down to the domains.
function array[int] of set of int: leapfrog_labels(array[int] of var int: xs, array[int] of int: level,
                                                   array[int] of int: from, array[int] of set of int: label) =
  let {
    array[int] of bool: bounded = [has_bounds(x) | x in xs];
    array[int] of set of int: domains = [if has_bounds(x) then dom(x) else {} endif | x in xs];
  } in [ let { int: i = level[from[e]] } in
         if not (i in index_set(bounded)) then {}
         elseif bounded[i] then label[e] intersect domains[i]
         else label[e] endif
       | e in index_set(from) ];

% Repeats what is said of each edge for each of its values.
function array[int] of int: leapfrog_by_value(array[int] of int: by_edge, array[int] of set of int: labels) =
  [by_edge[e] | e in index_set(labels), v in labels[e]];

% A decision diagram is an automaton that starts at node 1 and accepts at node 0.
predicate leapfrog_post_diagram(array[int] of var int: xs, array[int] of int: level, array[int] of int: from,
                                array[int] of set of int: label, array[int] of int: to) =
  let {
    array[int] of set of int: labels = leapfrog_labels(xs, level, from, label);
    array[int] of int: symbols = [v | values in labels, v in values];
  } in leapfrog_among_symbols(xs, symbols) /\
       leapfrog_automaton(array1d(xs), leapfrog_by_value(from, labels), symbols,
                          leapfrog_by_value(to, labels), 1, [0]);

predicate leapfrog_post_nfa(array[int] of var int: xs, int: Q, set of int: S,
                            array[int, int] of set of int: d, int: q0, set of int: F) =
  let { array[1..Q, S] of set of int: next = array2d(1..Q, S, d) } in
  forall(x in xs)(x in S) /\
  leapfrog_automaton(array1d(xs), [q | q in 1..Q, s in S, to in next[q, s]],
                     [s | q in 1..Q, s in S, to in next[q, s]], [to | states in next, to in states],
                     q0, [q | q in F]);
