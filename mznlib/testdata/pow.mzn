% expect: solutions=3
% native: int_pow
var -4..4: x;
var 0..3: y;
constraint pow(x, y) = 4;
