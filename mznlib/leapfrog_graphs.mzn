% What the graph globals share. In the native predicates nodes count from 1, a chosen edge has
% chosen ends, and the weights of the chosen edges, none negative, total at most weight.
predicate leapfrog_connected(array[int] of int: from, array[int] of int: to,
                             array[int] of var bool: ns, array[int] of var bool: es);
predicate leapfrog_tree(array[int] of int: from, array[int] of int: to,
                        array[int] of var bool: ns, array[int] of var bool: es,
                        array[int] of int: weights, var int: weight);
predicate leapfrog_reachable(array[int] of int: from, array[int] of int: to,
                             array[int] of var bool: ns, array[int] of var bool: es, var int: root);
predicate leapfrog_arborescence(array[int] of int: from, array[int] of int: to,
                                array[int] of var bool: ns, array[int] of var bool: es,
                                array[int] of int: weights, var int: weight, var int: root);
predicate leapfrog_acyclic(array[int] of int: from, array[int] of int: to,
                           array[int] of var bool: ns, array[int] of var bool: es);

% The rest take nodes by their indices in ns, which is not empty where leapfrog_is_graph holds.
% An edge with an end that is no node cannot be chosen.
predicate leapfrog_is_graph(array[int] of int: from, array[int] of int: to,
                            array[int] of var bool: ns, array[int] of var bool: es) =
  length(ns) > 0 /\
  forall(e in index_set(es) where not (from[e] in index_set(ns) /\ to[e] in index_set(ns)))(not es[e]);

function int: leapfrog_before(array[int] of var bool: ns) =
  if length(ns) = 0 then 0 else min(index_set(ns)) - 1 endif;

function array[int] of int: leapfrog_places(array[int] of int: ends, array[int] of var bool: ns) =
  let { set of int: nodes = index_set(ns); int: before = leapfrog_before(ns) }
  in [if v in nodes then v - before else 1 endif | v in ends];

predicate leapfrog_is_chosen(var int: node, array[int] of var bool: ns) =
  if length(ns) = 0 \/ is_fixed(node) /\ not (lb(node) in index_set(ns)) then false else ns[node] endif;

function array[int] of int: leapfrog_weightless(array[int] of int: ends) = [0 | v in ends];

% A tree has one edge fewer than it has nodes, so a constant can be added to every weight.
function array[int] of int: leapfrog_lifted(array[int] of int: w) =
  let { int: least = min([0] ++ array1d(w)) } in [x - least | x in w];

function var int: leapfrog_lifted(var int: weight, array[int] of int: w, array[int] of var bool: ns) =
  let { int: least = min([0] ++ array1d(w)) }
  in if least = 0 then weight else weight - least * (sum(ns) - 1) endif;

predicate leapfrog_weighs(array[int] of var bool: es, array[int] of int: w, var int: weight) =
  weight = sum(e in index_set(es))(w[e] * es[e]);

predicate leapfrog_post_connected(array[int] of int: from, array[int] of int: to,
                                  array[int] of var bool: ns, array[int] of var bool: es) =
  leapfrog_is_graph(from, to, ns, es) /\
  if length(ns) > 0 then
    leapfrog_connected(leapfrog_places(from, ns), leapfrog_places(to, ns), array1d(ns), array1d(es))
  else true endif;

% In each tree below, the sums are implied, and are there for the relaxation.
predicate leapfrog_post_tree(array[int] of int: from, array[int] of int: to, array[int] of int: w,
                             array[int] of var bool: ns, array[int] of var bool: es, var int: weight) =
  leapfrog_is_graph(from, to, ns, es) /\
  if length(ns) > 0 then
    sum(es) = sum(ns) - 1 /\
    leapfrog_tree(leapfrog_places(from, ns), leapfrog_places(to, ns), array1d(ns), array1d(es),
                  leapfrog_lifted(w), leapfrog_lifted(weight, w, ns))
  else true endif;

% While the root is open, only the undirected form knows that the chosen nodes must share one.
predicate leapfrog_post_reachable(array[int] of int: from, array[int] of int: to, var int: root,
                                  array[int] of var bool: ns, array[int] of var bool: es) =
  leapfrog_is_graph(from, to, ns, es) /\
  if length(ns) > 0 then
    root in index_set(ns) /\
    leapfrog_reachable(leapfrog_places(from, ns), leapfrog_places(to, ns), array1d(ns), array1d(es),
                       root - leapfrog_before(ns)) /\
    if is_fixed(root) then true else leapfrog_post_connected(from, to, ns, es) endif
  else true endif;

predicate leapfrog_post_arborescence(array[int] of int: from, array[int] of int: to, array[int] of int: w,
                                     var int: root, array[int] of var bool: ns,
                                     array[int] of var bool: es, var int: weight) =
  leapfrog_is_graph(from, to, ns, es) /\
  if length(ns) > 0 then
    let { array[int] of int: heads = leapfrog_places(to, ns); int: before = leapfrog_before(ns) } in
    root in index_set(ns) /\
    leapfrog_one_way_in(heads, root - before, array1d(ns), array1d(es)) /\
    leapfrog_arborescence(leapfrog_places(from, ns), heads, array1d(ns), array1d(es),
                          leapfrog_lifted(w), leapfrog_lifted(weight, w, ns), root - before) /\
    if is_fixed(root) then true else leapfrog_post_tree(from, to, w, ns, es, weight) endif
  else true endif;

% Sorting puts the edges into each node just before a mark for it, which saves a scan for each node.
predicate leapfrog_one_way_in(array[int] of int: heads, var int: root,
                              array[int] of var bool: ns, array[int] of var bool: es) =
  let {
    int: m = length(es);
    array[int] of int: order =
      sort_by([i | i in 1..m + length(ns)], [2 * v | v in heads] ++ [2 * v + 1 | v in index_set(ns)]);
    array[int] of int: marks = [0] ++ [i | i in index_set(order) where order[i] > m];
  } in forall(v in index_set(ns))(
    sum(i in marks[v] + 1..marks[v + 1] - 1)(es[order[i]]) + (root = v) = ns[v]);

% A path is a tree from its source, and backwards a tree from its sink.
predicate leapfrog_post_dpath(array[int] of int: from, array[int] of int: to, array[int] of int: w,
                              var int: source, var int: sink, array[int] of var bool: ns,
                              array[int] of var bool: es, var int: weight) =
  leapfrog_post_arborescence(from, to, w, source, ns, es, weight) /\
  leapfrog_post_arborescence(to, from, w, sink, ns, es, weight);

predicate leapfrog_post_path(array[int] of int: from, array[int] of int: to, array[int] of int: w,
                             var int: source, var int: sink, array[int] of var bool: ns,
                             array[int] of var bool: es, var int: weight) =
  let { int: m = length(es); array[1..m] of var bool: edges = array1d(es); array[1..2 * m] of var bool: arcs } in
  forall(e in 1..m)(edges[e] = arcs[e] + arcs[m + e]) /\
  leapfrog_post_dpath(array1d(from) ++ array1d(to), array1d(to) ++ array1d(from),
                      array1d(w) ++ array1d(w), source, sink, ns, arcs, weight);
