% expect: solutions=18
var set of 1..4: s;
var set of 1..4: t;
constraint card(s) = 2 /\ t subset s /\ t != s;
