% Each annotation is valid alone.
%| starts a cycle of 2 equally good solutions.
%| declaration 1 (swap_values([a], 1, 2))
%| declaration 1 (reassign([a], [(a - 1)]))
include "dominance.mzn";
var 1..2: a;
var 1..2: b;
constraint a != b;
solve :: dominance([a], [dominated_if(a = 1, swap_values([a], 1, 2))])
      :: dominance([a], [dominated_if(b = 1, reassign([a], [a - 1]))]) satisfy;
