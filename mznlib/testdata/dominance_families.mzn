% Every family over every kind of variable. None may cost a solution: 2 * 2 * 3 * 4 * 2 * 2 * 2 * 2 are left.
% expect: solutions=768
% native: leapfrog_dominance leapfrog_family
include "globals.mzn";
include "dominance.mzn";

enum Colour = {Red, Green};
array[0..0, Colour] of var 1..2: x;
array[3..4] of var Colour: e;
array[1..1, 1..2] of var bool: b;
array[1..1, 1..2] of var set of Colour: s;
array[1..1, 1..2] of var opt 0..1: o;
array[1..2] of var opt Colour: oe;
array[1..2] of var opt bool: ob;
array[4..6] of var 4..6: next;
array[1..0] of var 1..2: none;
constraint x[0, Red] != x[0, Green] /\ e[3] = e[4] /\ (b[1, 1] \/ b[1, 2]) /\ s[1, 2] = Colour diff s[1, 1];
constraint absent(o[1, 1]) /\ occurs(o[1, 2]) /\ absent(oe[1]) /\ occurs(oe[2]) /\ occurs(ob[1]) /\ occurs(ob[2]) /\ deopt(ob[1]);
constraint circuit(next);

solve
  :: dominance(x, [try_swaps(x), try_reversals(x), try_insertions(x), try_changes(x), try_row_swaps(x),
                   try_column_swaps(x), try_value_swaps(x)])
  :: dominance(e, [try_swaps(e), try_reversals(e), try_insertions(e), try_changes(e), try_value_swaps(e)])
  :: dominance(b, [try_swaps(b), try_reversals(b), try_insertions(b), try_changes(b), try_row_swaps(b),
                   try_column_swaps(b), try_value_swaps(b)])
  :: dominance(s, [try_swaps(s), try_reversals(s), try_insertions(s), try_changes(s), try_row_swaps(s),
                   try_column_swaps(s), try_value_swaps(s)])
  :: dominance(o, [try_swaps(o), try_reversals(o), try_insertions(o), try_changes(o), try_row_swaps(o),
                   try_column_swaps(o), try_value_swaps(o)])
  :: dominance(oe, [try_swaps(oe), try_changes(oe), try_value_swaps(oe)])
  :: dominance(ob, [try_swaps(ob), try_changes(ob), try_value_swaps(ob)])
  :: dominance(next, [try_two_opt(next), try_or_opt(next)])
  :: dominance(none, [try_swaps(none), try_two_opt(none)])
  satisfy;
