% Chuffed's annotations, so that a model written for it runs unchanged. docs/other-solvers.md says what each does here.

annotation priority_search(array[int] of var int: x, array[int] of ann: search, ann: select, ann: explore);

annotation random_order;
annotation smallest_largest;
annotation largest_smallest;

% Chuffed gives only solutions in which its assumptions hold, so to ignore them would change the answer.
function ann: assume(array[int] of var bool: assumptions) =
  let { constraint forall(assumptions) } in empty_annotation;
