% What the reified diagrams share: the edges that xs leads along, from node 1.
function array[int] of var bool: leapfrog_edges_taken(array[int] of var int: xs, int: N, array[int] of int: level,
    array[int] of int: from, array[int] of set of int: label, array[int] of int: to) :: promise_total =
  let {
    array[index_set(from)] of var bool: taken;
    array[1..N] of var bool: reached;
    constraint forall(v in 1..N)(reached[v] <-> v = 1 \/ exists(e in index_set(to) where to[e] = v)(taken[e]));
    constraint forall(e in index_set(from))(taken[e] <-> reached[from[e]] /\ xs[level[from[e]]] in label[e]);
  } in taken;
