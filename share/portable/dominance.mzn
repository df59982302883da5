% Leapfrog's dominance annotations for any other solver:
%
%   minizinc --solver chuffed -I share/portable model.mzn data.dzn
%
% Each declaration becomes a static breaking constraint, "the condition is false". Moves are of no
% use without jumping, so no annotation reaches the solver. mznlib/dominance.mzn documents the set.

function ann: dominance(array[$X] of var $$E: decisions, array[int] of ann: declarations) =
  empty_annotation;
function ann: dominance(array[$X] of var opt $$E: decisions, array[int] of ann: declarations) =
  empty_annotation;
function ann: dominance(array[$X] of var set of $$E: decisions, array[int] of ann: declarations) =
  empty_annotation;

function ann: dominated_if(var bool: condition, ann: move) =
  let { constraint not condition } in empty_annotation;

function ann: dominated_if(var bool: condition, ann: move, string: name) =
  dominated_if(condition, move);

function ann: dominated_if(var bool: condition, var bool: move) =
  let { constraint not (condition /\ move) } in empty_annotation;

function ann: dominated_if(var bool: condition, var bool: move, string: name) =
  let { constraint not (condition /\ move) } in empty_annotation;

function ann: try_move(ann: move) = empty_annotation;
function ann: try_move(var bool: move) = empty_annotation;

% MiniZinc makes these calls false where an operand of the move is undefined. The body is a variable,
% as 2.6.4 would not look at the move otherwise. Without no_cse, it would take all moves for one.
predicate guarded(ann: move) :: no_cse = let { var bool: defined = true } in defined;
predicate guarded(ann: move, var bool: guard) :: no_cse = guard /\ guarded(move);

function ann: swap_vars(var $$E: a, var $$E: b) = empty_annotation;
function ann: swap_vars(array[$X] of var $$E: a, array[$Y] of var $$E: b) = empty_annotation;
function ann: reverse_vars(array[$X] of var $$E: xs) = empty_annotation;
function ann: rotate_vars(array[$X] of var $$E: xs, int: k) = empty_annotation;
function ann: swap_values(array[$X] of var $$E: xs, $$E: a, $$E: b) = empty_annotation;
function ann: reassign(array[$X] of var $$E: xs, array[$Y] of var $$E: image) = empty_annotation;

function ann: try_swaps(array[$X] of var $$E: xs) = empty_annotation;
function ann: try_swaps(array[$X] of var opt $$E: xs) = empty_annotation;
function ann: try_swaps(array[$X] of var set of $$E: xs) = empty_annotation;
function ann: try_reversals(array[$X] of var $$E: xs) = empty_annotation;
function ann: try_reversals(array[$X] of var opt $$E: xs) = empty_annotation;
function ann: try_reversals(array[$X] of var set of $$E: xs) = empty_annotation;
function ann: try_insertions(array[$X] of var $$E: xs) = empty_annotation;
function ann: try_insertions(array[$X] of var opt $$E: xs) = empty_annotation;
function ann: try_insertions(array[$X] of var set of $$E: xs) = empty_annotation;
function ann: try_changes(array[$X] of var $$E: xs) = empty_annotation;
function ann: try_changes(array[$X] of var opt $$E: xs) = empty_annotation;
function ann: try_changes(array[$X] of var set of $$E: xs) = empty_annotation;
function ann: try_row_swaps(array[$$R, $$C] of var $$E: xs) = empty_annotation;
function ann: try_row_swaps(array[$$R, $$C] of var opt $$E: xs) = empty_annotation;
function ann: try_row_swaps(array[$$R, $$C] of var set of $$E: xs) = empty_annotation;
function ann: try_column_swaps(array[$$R, $$C] of var $$E: xs) = empty_annotation;
function ann: try_column_swaps(array[$$R, $$C] of var opt $$E: xs) = empty_annotation;
function ann: try_column_swaps(array[$$R, $$C] of var set of $$E: xs) = empty_annotation;
function ann: try_value_swaps(array[$X] of var $$E: xs) = empty_annotation;
function ann: try_value_swaps(array[$X] of var opt $$E: xs) = empty_annotation;
function ann: try_value_swaps(array[$X] of var set of $$E: xs) = empty_annotation;
function ann: try_two_opt(array[$$E] of var $$E: next) = empty_annotation;
function ann: try_or_opt(array[$$E] of var $$E: next) = empty_annotation;
