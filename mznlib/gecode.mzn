% Gecode's annotations and predicates, so that a model written for it runs unchanged.
% docs/other-solvers.md says what each does here.
include "circuit.mzn";

annotation random;
annotation afc_min;
annotation afc_max;
annotation afc_size_min;
annotation afc_size_max;
annotation activity_min;
annotation activity_max;
annotation activity_size_min;
annotation activity_size_max;
annotation action_min;
annotation action_max;
annotation action_size_min;
annotation action_size_max;

annotation int_assign(array[int] of var int: x, ann: a);
annotation int_default_search(ann: varsel, ann: valsel);
annotation bool_default_search(ann: varsel, ann: valsel);
annotation set_default_search(ann: varsel, ann: valsel);
annotation float_default_search(ann: varsel, ann: valsel);
annotation relax_and_reconstruct(array[int] of var int: x, int: percentage, array[int] of int: y);

% Any l neighbours in x have from m to n values in S, or equal to b.
predicate among_seq(array[int] of var int: x, set of int: S, int: l, int: m, int: n) =
  among_seq([v in S | v in x], true, l, m, n);

predicate among_seq(array[int] of var bool: x, bool: b, int: l, int: m, int: n) =
  let { array[int] of var bool: counts = [v = b | v in x] }
  in forall(last in l..length(x))(let { var int: total = sum(counts[last - l + 1..last]) } in m <= total /\ total <= n);

% x is a circuit whose arcs cost y, and z in all. c is the matrix of costs, row by row.
predicate circuit_cost_array(array[int] of int: c, array[int] of var int: x, array[int] of var int: y, var int: z) =
  circuit(x) /\ array1d(y) = leapfrog_arc_costs(c, x) /\ z = sum(y);

predicate circuit_cost(array[int] of int: c, array[int] of var int: x, var int: z) =
  circuit(x) /\ z = sum(leapfrog_arc_costs(c, x));

function array[int] of var int: leapfrog_arc_costs(array[int] of int: c, array[int] of var int: x) =
  let { array[int, int] of int: cost = array2d(index_set(x), index_set(x), c) }
  in [cost[i, x[i]] | i in index_set(x)];
