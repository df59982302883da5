% A float with a few values is a discrete variable, and one with gaps in its domain is continuous.
% expect: solutions=4
var {0.5, 1.5, 2.25}: size;
var 0.0..1.0 union 4.0..5.0: load;
var bool: heavy;
constraint size * size <= 2.3 /\ (heavy <-> load >= 0.5 + size);
solve satisfy;
