% expect: solutions=6
% native: leapfrog_inverse
include "inverse.mzn";
array[-1..1] of var 0..9: f;
array[4..6] of var -5..5: g;
constraint inverse(f, g);
