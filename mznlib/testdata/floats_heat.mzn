% Laplace's equation on a plate with one hot edge: unbounded floats, and no discrete variable.
% By symmetry the middle is at a quarter of the edge's temperature.
% expect: objective=25.0000
int: n = 8;
array[0..n, 0..n] of var float: t;
constraint forall(i, j in 1..n - 1)(4.0 * t[i, j] = t[i - 1, j] + t[i + 1, j] + t[i, j - 1] + t[i, j + 1]);
constraint forall(k in 0..n)(t[0, k] = 100.0 /\ t[n, k] = 0.0);
constraint forall(k in 1..n - 1)(t[k, 0] = 0.0 /\ t[k, n] = 0.0);
solve maximize t[n div 2, n div 2];
