% Leapfrog takes every integer and Boolean builtin natively. Set variables become Booleans.
% Float builtins pass through, and the solver refuses by name those that it lacks, such as sin.
include "nosets.mzn";

% The solver reads half-reified constraints, but this library declares no *_imp form on purpose.
% When a model calls a predicate first where it need only imply its body, and again where it must
% equal it, MiniZinc 2.6.4 and 2.10.0 both reuse the half-reified body and so admit non-solutions:
% see testdata/predicate_in_two_contexts.mzn.
