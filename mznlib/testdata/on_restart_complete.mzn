% compiler: newest
% expect: objective=3
% Each restart counts a step and flips two Booleans. The model calls the fourth complete, although 9 is better.
include "experimental/on_restart.mzn";
var 0..9: steps;
var bool: odd;
var bool: even;
predicate walk() =
  (status() = START -> steps = 0 /\ not odd /\ even) /\
  basic_lns(steps = last_val(steps) + 1 /\ odd != last_val(odd) /\ even != sol(even)) /\
  (steps > 1 /\ odd /\ not even -> complete());
solve :: on_restart("walk") maximize steps;
