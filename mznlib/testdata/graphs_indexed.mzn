% expect: objective=658
% native: leapfrog_connected leapfrog_tree leapfrog_reachable leapfrog_arborescence leapfrog_acyclic
% The forms that take any index sets: here nodes are an enum or start at -1, and edges start at 0.
include "globals.mzn";
enum Node = {A, B, C, D};
array[0..6] of Node: from = array1d(0..6, [A, A, B, B, C, D, C]);
array[0..6] of Node: to = array1d(0..6, [B, B, B, C, A, C, D]);
array[0..6] of int: tails = array1d(0..6, [-1, -1, 0, 0, 1, 2, 1]);
array[0..6] of int: heads = array1d(0..6, [0, 0, 0, 1, -1, 1, 2]);
array[0..6] of int: w = array1d(0..6, [5, 3, -9, -2, 4, 1, 6]);
array[1..5, Node] of var bool: named;
array[6..11, -1..2] of var bool: ns;
array[1..11, 0..6] of var bool: es;
array[1..2] of var int: K;
var -3..3: sink;
constraint connected(from, to, named[1, ..], es[1, ..]);
constraint dconnected(from, to, named[2, ..], es[2, ..]);
constraint tree(from, to, A, named[3, ..], es[3, ..]);
constraint path(from, to, D, A, named[4, ..], es[4, ..]);
constraint bounded_dpath(from, to, w, A, D, named[5, ..], es[5, ..], K[1]);
constraint reachable(tails, heads, 2, ns[6, ..], es[6, ..]);
constraint dreachable(tails, heads, -1, ns[7, ..], es[7, ..]);
constraint dtree(tails, heads, 2, ns[8, ..], es[8, ..]);
constraint dpath(tails, heads, 2, sink, ns[9, ..], es[9, ..]);
constraint bounded_path(tails, heads, w, -1, 2, ns[10, ..], es[10, ..], K[2]);
constraint dag(tails, heads, ns[11, ..], es[11, ..]);
solve minimize 100 * sum(K) + sink - 4 * (sum(named) + sum(ns)) - 20 * sum(es[11, ..]) +
  sum(i in 1..11, e in 0..6)(w[e] * es[i, e]);
