%|   start = 0
%| That is not a solution: start cannot be -1.
include "dominance.mzn";
var 0..5: start;
solve :: dominance([start], [dominated_if(start < 3, reassign([start], [start - 1]))]) minimize start;
