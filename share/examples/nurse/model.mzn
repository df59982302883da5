% Give each nurse a shift a day: cover the demand, obey the work rules, please the nurses.
include "globals.mzn";
include "dominance.mzn";

int: nurses;
int: days;
set of int: Nurse = 1..nurses;
set of int: Day = 1..days;
set of int: Shift = 1..4; % off, day, evening, night
array[Day, Shift] of int: demand; % at least this many
array[Nurse, Day, Shift] of int: liking; % how much the nurse wants that shift that day

% The work rules as an automaton (0 rejects): no earlier shift straight after a later one,
% at most three working days and two days off in a row.
set of int: State = 1..9;
array[State, Shift] of 0..9: next =
  [| 2, 3, 4, 5 | 0, 3, 4, 5 | 1, 6, 7, 8 | 1, 0, 7, 8 | 1, 0, 0, 8
   | 1, 9, 9, 9 | 1, 0, 9, 9 | 1, 0, 0, 9 | 1, 0, 0, 0 |];

array[Nurse, Day] of var Shift: x;
array[Nurse, 0..days] of var State: state; % of the work rules, after each day
constraint forall(a in Nurse)(
  state[a, 0] = 1 /\ forall(d in Day)(state[a, d] = next[state[a, d - 1], x[a, d]]));
constraint forall(d in Day)(
  global_cardinality(x[.., d], [s | s in Shift], demand[d, ..], [nurses | s in Shift]));

% How much nurse a would like the shift that the worker has on day d.
function var int: liked(int: a, int: d, int: worker) = liking[a, d, ..][x[worker, d]];
var int: objective = sum(a in Nurse, d in Day)(liked(a, d, a));

% Two nurses can trade days i..j if both enter and leave the window in the same state.
solve
  :: dominance(x, [
       dominated_if(
         state[a, i - 1] = state[b, i - 1] /\ (j = days \/ state[a, j] = state[b, j]) /\
           sum(d in i..j)(liked(a, d, b) + liked(b, d, a) - liked(a, d, a) - liked(b, d, b)) > 0,
         swap_vars(x[a, i..j], x[b, i..j]))
     | a, b in Nurse where a < b, i in Day, j in i..min(i + 3, days)])
  :: int_search([x[a, d] | d in Day, a in Nurse], input_order, indomain_min)
  maximize objective;
