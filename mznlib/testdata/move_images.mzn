% What each move becomes in FlatZinc.
% expect: compiles
% contains: leapfrog_dominated_if(p,leapfrog_reassign([a,b],[b,a]),"pair")
% contains: leapfrog_dominated_if(p,leapfrog_reassign([a,b,c,d],[c,d,a,b]),"")
% contains: leapfrog_reassign([a,b,c,d],[d,c,b,a])
% contains: leapfrog_reassign([a,b,c],[c,a,b])
% contains: leapfrog_reassign([b,c,d],[c,d,b])
% contains: leapfrog_reassign([a,c,d],[d,a,c])
% contains: leapfrog_reassign([b,d],[a,3])
% contains: leapfrog_reassign([],[])
% contains: leapfrog_swap_values([a,b,c,d],1,2)
% contains: leapfrog_dominance([a,b,c,d],[leapfrog_dominated_if(
include "dominance.mzn";

var 1..4: a;
var 1..4: b;
var 1..4: c;
var 1..4: d;
var bool: p;
array[0..1, -1..0] of var int: m = array2d(0..1, -1..0, [a, b, c, d]);

solve :: dominance(m, [
  dominated_if(p, swap_vars(a, b), "pair"),
  dominated_if(p, swap_vars(m[0, ..], m[1, -1..0])),
  dominated_if(p, reverse_vars(m)),
  dominated_if(p, rotate_vars([a, b, c], 1)),
  dominated_if(p, rotate_vars(array1d(5..7, [b, c, d]), -4)),
  dominated_if(p, rotate_vars([a, c, d], 7)),
  dominated_if(p, reassign(m[.., 0], [a, 3])),
  dominated_if(p, rotate_vars([m[0, j] | j in 1..0], 1)),
  dominated_if(p, swap_values(m, 1, 2)),
]) satisfy;
