% expect: solutions=7
% native: bool_clause_reif
array[1..3] of var bool: b;
var bool: r;
constraint r <-> clause([b[1], b[2]], [b[3]]);
constraint r -> (b[1] \/ b[2] \/ b[3]);
