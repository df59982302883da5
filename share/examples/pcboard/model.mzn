% Give each machine the same number of components, no two of them incompatible.
include "globals.mzn";
include "dominance.mzn";

int: per_machine;
int: machines;
set of int: Machine = 1..machines;
set of int: Component = 1..per_machine * machines;
array[Component, Machine] of int: utility; % of mounting the component on that machine
array[Component] of set of Component: clash; % components it cannot share with; symmetric

array[Component] of var Machine: x;
constraint global_cardinality(x, [m | m in Machine], [per_machine | m in Machine]);
constraint forall(a in Component, b in clash[a] where a < b)(x[a] != x[b]);

% The utility of component a on the machine that holds the component seat.
function var int: worth(int: a, int: seat) = utility[a, ..][x[seat]];
var int: objective = sum(a in Component)(worth(a, a));

% Component a clashes with nothing there, once seat has left.
predicate fits(int: a, int: seat) = forall(c in clash[a] where c != seat)(x[c] != x[seat]);

% Two components can trade machines. Ties go to the lexicographically smaller assignment.
solve
  :: dominance(x, [
       dominated_if(
         fits(a, b) /\ fits(b, a) /\
           worth(a, b) + worth(b, a) + (x[b] < x[a]) > worth(a, a) + worth(b, b),
         swap_vars(x[a], x[b]))
     | a, b in Component where a < b])
  :: int_search(x, input_order, indomain_min)
  maximize objective;
