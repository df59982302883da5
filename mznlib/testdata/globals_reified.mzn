% expect: solutions=1296
% native: leapfrog_table_int_reif leapfrog_table_bool_reif leapfrog_circuit leapfrog_subcircuit
% Each reified global equals its definition, also on values that are no nodes. So every assignment of x is
% a solution just once: a wrong verdict would add one in which disagree holds.
include "globals.mzn";
set of int: Node = 0..3;
array[Node] of var -1..4: x;

function var int: after(int: i, int: steps) =
  if steps = 0 then i else [i, x[0], x[1], x[2], x[3], i][after(i, steps - 1) + 2] endif;
predicate reaches(int: i, int: j) = exists(steps in 1..4)(after(i, steps) = j);
predicate precedes(int: v, int: w) = forall(j in Node)(x[j] = w -> exists(i in 0..j - 1)(x[i] = v));
var bool: permutation = forall(i in Node)(x[i] in Node /\ forall(j in 0..i - 1)(x[i] != x[j]));

var bool: disagree;
constraint disagree -> not forall([
  circuit(x) <-> permutation /\ forall(j in Node)(reaches(0, j)),
  subcircuit(x) <-> permutation /\ forall(i, j in Node)(x[i] = i \/ x[j] = j \/ reaches(i, j)),
  value_precede(3, 1, x) <-> precedes(3, 1),
  value_precede_chain([2, 0, 4], x) <-> precedes(2, 0) /\ precedes(0, 4),
  seq_precede_chain(x) <-> forall(v in 1..3)(precedes(v, v + 1)),
  table([x[0], x[1], x[2], x[3], x[0], 7], [| 1, 2, 3, 4, 1, 7 | 0, 2, 3, 4, 0, 7 | 2, 2, 2, 2, 3, 7 | 3, 3, 3, 3, 3, 8 |])
       <-> x[0] in 0..1 /\ x[1] = 2 /\ x[2] = 3 /\ x[3] = 4,
  table([x[0] > 0, x[1] > 0], [| true, false | false, true |]) <-> (x[0] > 0 xor x[1] > 0)]);
