% expect: objective=2514
% native: leapfrog_connected leapfrog_tree leapfrog_reachable leapfrog_arborescence
% Each global has its own copy of a graph with a loop, parallel edges and a negative weight.
include "globals.mzn";
array[int] of int: from = [1, 1, 2, 2, 3, 4, 3];
array[int] of int: to = [2, 2, 2, 3, 1, 3, 4];
array[int] of int: w = [5, 3, -9, -2, 4, 1, 6];
array[1..12, 1..4] of var bool: ns;
array[1..12, 1..7] of var bool: es;
array[1..6] of var int: K;
var 0..5: root;
constraint reachable(4, 7, from, to, 4, ns[1, ..], es[1, ..]);
constraint dreachable(4, 7, from, to, root, ns[2, ..], es[2, ..]);
constraint tree(4, 7, from, to, 1, ns[3, ..], es[3, ..]);
constraint dtree(4, 7, from, to, 4, ns[4, ..], es[4, ..]);
constraint path(4, 7, from, to, 4, 1, ns[5, ..], es[5, ..]);
constraint dpath(4, 7, from, to, 4, 2, ns[6, ..], es[6, ..]);
constraint bounded_path(4, 7, from, to, w, 1, 4, ns[7, ..], es[7, ..], K[1]);
constraint bounded_dpath(4, 7, from, to, w, 1, 4, ns[8, ..], es[8, ..], K[2]);
constraint steiner(4, 7, from, to, w, ns[9, ..], es[9, ..], K[3]) /\ ns[9, 1];
constraint dsteiner(4, 7, from, to, w, 3, ns[10, ..], es[10, ..], K[4]) /\ ns[10, 2];
constraint weighted_spanning_tree(4, 7, from, to, w, es[11, ..], K[5]);
constraint d_weighted_spanning_tree(4, 7, from, to, w, 2, es[12, ..], K[6]);
solve minimize 100 * sum(K) + root + sum(i in 1..6)(sum(e in 1..7)(w[e] * es[i, e]) - 4 * sum(ns[i, ..]));
