% As predicate_in_two_contexts.mzn, for sets. Half-reified, they admit two non-solutions in 2.6.4.
% expect: solutions=20
var set of 1..2: a;
var set of 1..2: b;
var 1..2: i;
var bool: p;
var bool: q;
predicate grows(var set of int: s, var set of int: t) = s subset t /\ i in t /\ s != t;
predicate holds(var set of int: s) = i in s;
constraint p -> grows(a, b);
constraint q <-> grows(a, b);
constraint p \/ holds(a);
constraint holds(a) xor q;
