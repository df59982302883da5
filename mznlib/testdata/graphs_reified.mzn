% expect: solutions=1404
% Each of the 512 assignments is a solution once, and once more for each global that it satisfies.
% The comments say how many solutions the native propagator finds for that global alone.
% The roots vary, so that no call is compiled as part of another.
include "globals.mzn";
array[1..4] of int: from = [1, 2, 3, 3];
array[1..4] of int: to = [2, 1, 2, 1];
array[1..4] of int: w = [1, 0, 2, 1];
array[1..4] of int: from0 = [v - 1 | v in from];
array[1..4] of int: to0 = [v - 1 | v in to];
array[1..3] of var bool: ns;
array[0..2] of var bool: ns0 = array1d(0..2, ns);
array[1..4] of var bool: es;
var 0..3: r;
array[1..3] of var 0..3: word = [ns[i] + 2 * es[i] | i in 1..3];
var 0..27: which;
constraint [true,
  connected(from0, to0, ns0, es), % 72
  dconnected(from0, to0, ns0, es), % 64
  dag(from0, to0, ns0, es), % 168
  reachable(3, 4, from, to, (r + 1) mod 4, ns, es), % 43
  reachable(from0, to0, (r + 1) mod 4, ns0, es), % 43
  dreachable(3, 4, from, to, (r + 1) mod 4, ns, es), % 17
  dreachable(from0, to0, (r + 1) mod 4, ns0, es), % 17
  tree(3, 4, from, to, 3 - r, ns, es), % 26
  tree(from0, to0, 3 - r, ns0, es), % 26
  dtree(3, 4, from, to, 3 - r, ns, es), % 10
  dtree(from0, to0, 3 - r, ns0, es), % 10
  path(3, 4, from, to, r, 2, ns, es), % 7
  path(from0, to0, r, 2, ns0, es), % 7
  dpath(3, 4, from, to, r, 2, ns, es), % 4
  dpath(from0, to0, r, 2, ns0, es), % 1
  bounded_path(3, 4, from, to, w, r, 2, ns, es, 3), % 1
  bounded_dpath(from0, to0, w, r, 2, ns0, es, 0), % 1
  steiner(3, 4, from, to, w, ns, es, r), % 12
  dsteiner(3, 4, from, to, w, r, ns, es, 3), % 1
  weighted_spanning_tree(3, 4, from, to, w, es, r), % 40
  d_weighted_spanning_tree(3, 4, from, to, w, r, es, 3), % 8
  regular_nfa(word, 2, 2, [| {1, 2}, {1} | {}, {2} |], 1, {2}), % 56
  regular_nfa(word, 2, 2..3, array2d(1..2, 2..3, [{1, 2}, {1}, {}, {2}]), 1, {2}), % 56
  cost_regular(word, 2, 2, [| 2, 1 | 0, 1 |], 1, {1}, [| 1, 0 | 5, 2 |], r), % 6
  mdd(reverse(word), 4, [1, 2, 2, 3], 5, [1, 1, 2, 3, 4], [{0}, {1, 2}, {1}, {2, 3}, {0, 1}], [2, 3, 4, 4, 0]), % 80
  mdd_nondet(word, 4, [1, 2, 2, 3], 5, [1, 1, 2, 3, 4], [{0, 1}, {1, 2}, {1}, {2, 3}, {0, 1}], [2, 3, 4, 4, 0]), % 96
  cost_mdd(word, 4, [1, 2, 2, 3], 5, [1, 1, 2, 3, 4], [{0}, {1, 2}, {1}, {2, 3}, {0, 1}], [0, 1, 1, 2, 0], [2, 3, 4, 4, 0], r) % 20
][which + 1];
