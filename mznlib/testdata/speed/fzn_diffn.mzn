% Rectangles packed into the shortest strip.
include "diffn.mzn";
int: n = 18;
function int: draw(int: i, int: j, int: most) = (i * i * 7919 + j * j * 104729 + i * j * 1299709) mod 10007 mod most + 1;
array[1..n] of int: w = [draw(i, 1, 8) + 1 | i in 1..n];
array[1..n] of int: h = [draw(i, 2, 7) + 1 | i in 1..n];
array[1..n] of var 0..sum(w): x;
array[1..n] of var 0..14: y;
var 0..sum(w): length;
constraint forall(i in 1..n)(x[i] + w[i] <= length /\ y[i] + h[i] <= 14);
constraint diffn(x, y, w, h);
solve :: seq_search([int_search(x, smallest, indomain_min), int_search(y, smallest, indomain_min)]) minimize length;
