%| worsens the objective from 1 to 2.
include "dominance.mzn";
var 1..3: x;
var 0..100: cost;
constraint cost >= x;
solve :: dominance([x], [dominated_if(x = 1, reassign([x], [2]))]) minimize cost;
