% expect: solutions=24
% native: leapfrog_circuit
include "circuit.mzn";
array[-2..2] of var -3..3: next;
constraint circuit(next);
