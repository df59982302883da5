% What the reified graph globals share: each states whether its global holds, as a function of the arguments.
% They rest on shortest distances, whose equations have just one solution because every arc is one long.
include "leapfrog_first_true.mzn";
include "leapfrog_graphs.mzn";

% For each node, the least of its own start and the distance of a node before it, plus one. No start passes far.
function array[int] of var int: leapfrog_distances(array[int] of int: tails, array[int] of int: heads,
    array[int] of var bool: arcs, array[int] of var int: starts, int: far) :: promise_total =
  let {
    array[index_set(starts)] of var 0..far: distance;
    constraint forall(v in index_set(starts))(distance[v] =
      min([starts[v]] ++ [distance[tails[a]] + 1 + far * (1 - arcs[a]) | a in index_set(heads) where heads[a] = v]));
  } in distance;

predicate leapfrog_is_subgraph(array[int] of int: from, array[int] of int: to,
                               array[int] of var bool: ns, array[int] of var bool: es) =
  forall(e in index_set(es))(
    if from[e] in index_set(ns) /\ to[e] in index_set(ns) then (es[e] -> ns[from[e]]) /\ (es[e] -> ns[to[e]])
    else not es[e] endif);

predicate leapfrog_is_dreachable(array[int] of int: from, array[int] of int: to, var int: root,
                                 array[int] of var bool: ns, array[int] of var bool: es) =
  if length(ns) = 0 then false
  else
    let {
      int: n = length(ns);
      array[int] of var int: distance = leapfrog_distances(leapfrog_places(from, ns), leapfrog_places(to, ns), array1d(es),
                                                           [n * (root != v) | v in index_set(ns)], n);
    } in leapfrog_is_subgraph(from, to, ns, es) /\ exists(v in index_set(ns))(root = v /\ ns[v]) /\
         forall(v in 1..n)(array1d(ns)[v] -> distance[v] < n)
  endif;

predicate leapfrog_is_reachable(array[int] of int: from, array[int] of int: to, var int: root,
                                array[int] of var bool: ns, array[int] of var bool: es) =
  leapfrog_is_dreachable(array1d(from) ++ array1d(to), array1d(to) ++ array1d(from), root, ns, array1d(es) ++ array1d(es));

% Any chosen node will do as the root of an undirected graph.
function var int: leapfrog_any_root(array[int] of var bool: ns) =
  if length(ns) = 0 then 0 else leapfrog_first_true(ns) endif;

% If a node reaches all chosen ones, so does the last chosen node that no earlier one reaches.
function var int: leapfrog_likely_root(array[int] of int: from, array[int] of int: to,
                                       array[int] of var bool: ns, array[int] of var bool: es) =
  if length(ns) = 0 then 0
  else
    let {
      int: n = length(ns);
      array[int] of var int: distance = leapfrog_distances(leapfrog_places(from, ns), leapfrog_places(to, ns), array1d(es),
                                                           [n * v | v in 1..n], n * n);
    } in leapfrog_before(ns) + max(v in 1..n)(v * (array1d(ns)[v] /\ distance[v] = n * v))
  endif;

predicate leapfrog_is_dtree(array[int] of int: from, array[int] of int: to, var int: root,
                            array[int] of var bool: ns, array[int] of var bool: es) =
  leapfrog_is_dreachable(from, to, root, ns, es) /\ sum(es) = sum(ns) - 1;

predicate leapfrog_is_tree(array[int] of int: from, array[int] of int: to, var int: root,
                           array[int] of var bool: ns, array[int] of var bool: es) =
  leapfrog_is_reachable(from, to, root, ns, es) /\ sum(es) = sum(ns) - 1;

% A path is a tree in which each node has two edges, if its two ends count as one each.
predicate leapfrog_is_path(array[int] of int: from, array[int] of int: to, var int: source, var int: sink,
                           array[int] of var bool: ns, array[int] of var bool: es) =
  leapfrog_is_tree(from, to, source, ns, es) /\
  forall(v in index_set(ns))(
    sum(e in index_set(es) where from[e] = v \/ to[e] = v)(es[e]) + (source = v) + (sink = v) = 2 * ns[v]);
