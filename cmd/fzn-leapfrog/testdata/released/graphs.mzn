include "globals.mzn";
array[0..3] of var 0..3: tour;
array[2..5] of var 2..5: loop;
array[0..3] of var 2..5: to;
array[2..5] of var 0..3: back;
constraint circuit(tour) /\ subcircuit(loop) /\ inverse(to, back);
constraint forall(i in 0..3)(to[i] = tour[i] + 2);
constraint loop[2] = to[0] /\ loop[5] > back[5] + 2;
