% A dominance.mzn that ignores every declaration. Each one becomes the same empty annotation, so
% the compiler drops what only served its condition or its move.

function ann: dominance(array[$X] of var $$E: decisions, array[int] of ann: declarations) =
  empty_annotation;
function ann: dominance(array[$X] of var opt $$E: decisions, array[int] of ann: declarations) =
  empty_annotation;
function ann: dominance(array[$X] of var set of $$E: decisions, array[int] of ann: declarations) =
  empty_annotation;

function ann: dominated_if(var bool: condition, ann: move) = empty_annotation;
function ann: dominated_if(var bool: condition, ann: move, string: name) = empty_annotation;
function ann: dominated_if(var bool: condition, var bool: move) = empty_annotation;
function ann: dominated_if(var bool: condition, var bool: move, string: name) = empty_annotation;

function ann: try_move(ann: move) = empty_annotation;
function ann: try_move(var bool: move) = empty_annotation;

predicate guarded(ann: move) = true;
predicate guarded(ann: move, var bool: guard) = true;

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
