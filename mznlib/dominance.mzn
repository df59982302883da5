/***
  @groupdef dominance Dominance declarations

  A declaration says: whenever this condition holds in a solution, this move gives another solution
  that is better, or equally good and earlier in one fixed tie-breaking order. A declaration for
  which that is not true can remove the optimum.

    solve :: dominance(x, [ dominated_if(x[i] = 0 /\ x[j] = 1, swap_vars(x[i], x[j]))
                          | i, j in Item where better(i, j) ])
          maximize profit;

  Variables may be integer, enum or Boolean. Arrays may have any dimension and index sets, and are
  read row by row. An index or an image that can be undefined constrains the model itself, unless its
  move is written inside guarded(...).

  The method is that of Chu and Stuckey, "Dominance Driven Search" (CP 2013).
*/

/** @group dominance
  Declares dominance on the solve item, where it may appear more than once. A jump carries over the
  values of \a decisions; all other variables must follow from them. Each of \a declarations is a
  dominated_if, a try_move or a family of moves such as try_swaps.
*/
function ann: dominance(array[$X] of var $$E: decisions, array[int] of ann: declarations) =
  leapfrog_dominance(array1d(decisions), declarations);

/** @group dominance The same, for decisions that are sets. */
function ann: dominance(array[$X] of var set of $$E: decisions, array[int] of ann: declarations) =
  leapfrog_dominance(leapfrog_parts(array1d(decisions)), declarations);

/** @group dominance The same, for decisions that are optional. */
function ann: dominance(array[$X] of var opt $$E: decisions, array[int] of ann: declarations) =
  leapfrog_dominance(leapfrog_parts(array1d(decisions)), declarations);

/** @group dominance
  Declares that \a move improves on any solution in which \a condition holds.
*/
function ann: dominated_if(var bool: condition, ann: move) =
  leapfrog_dominated_if(condition, move, "");

/** @group dominance
  Declares that \a move improves on any solution in which \a condition holds. Messages call the
  declaration \a name.
*/
function ann: dominated_if(var bool: condition, ann: move, string: name) =
  leapfrog_dominated_if(condition, move, name);

/** @group dominance
  Declares that the guarded \a move improves on any solution in which it applies and \a condition holds.
*/
function ann: dominated_if(var bool: condition, var bool: move) = dominated_if(condition, move, "");

/** @group dominance
  Declares that the guarded \a move improves on any solution in which it applies and \a condition
  holds. Messages call the declaration \a name.
*/
function ann: dominated_if(var bool: condition, var bool: move, string: name) =
  leapfrog_dominated_if(condition /\ move, leapfrog_guarded(move), name);

/** @group dominance
  Declares that \a move may improve a solution. The solver tries it on the best solution so far, and
  jumps to the result if that is a better one. Trying removes no solution, but an undefined index or
  image does: write such a move inside guarded(...).
*/
function ann: try_move(ann: move) = leapfrog_try_move(move);

/** @group dominance
  Declares that the guarded \a move may improve a solution in which it applies. It removes no solution.
*/
function ann: try_move(var bool: move) = leapfrog_try_move(leapfrog_guarded(move));

/** @group dominance
  The same \a move, which applies only where all its indices and images are defined, and so cannot
  constrain the model. Write the move, or the call that returns it, inside the parentheses:

    try_move(guarded(reassign([shift], [enum_next(Shift, shift)])))
*/
predicate guarded(ann: move) :: no_cse = leapfrog_token(move);

/** @group dominance The same \a move, which applies only where it is defined and \a guard holds. */
predicate guarded(ann: move, var bool: guard) :: no_cse = guard /\ leapfrog_token(move);

/** @group dominance The move in which \a a and \a b trade values. */
function ann: swap_vars(var $$E: a, var $$E: b) = leapfrog_reassign([a, b], [b, a]);

/** @group dominance The move in which \a a and \a b, of one length, trade values element by element. */
function ann: swap_vars(array[$X] of var $$E: a, array[$Y] of var $$E: b) =
  if length(a) = length(b) then
    leapfrog_reassign(array1d(a) ++ array1d(b), array1d(b) ++ array1d(a))
  else
    leapfrog_length_mismatch("swap_vars", length(a), length(b))
  endif;

/** @group dominance The move that reverses the values of \a xs. */
function ann: reverse_vars(array[$X] of var $$E: xs) =
  let {
    any: flat = array1d(xs);
    int: n = length(xs);
  } in leapfrog_reassign(flat, [flat[n + 1 - i] | i in 1..n]);

/** @group dominance
  The move that shifts the values of \a xs by \a k places to the right, wrapping round. A negative
  \a k shifts them to the left.
*/
function ann: rotate_vars(array[$X] of var $$E: xs, int: k) =
  let {
    any: flat = array1d(xs);
    int: n = length(xs);
  } in leapfrog_reassign(flat, [flat[(i - 1 + n - k mod n) mod n + 1] | i in 1..n]);

/** @group dominance The move in which, within \a xs, \a a becomes \a b and \a b becomes \a a. */
function ann: swap_values(array[$X] of var $$E: xs, $$E: a, $$E: b) =
  leapfrog_swap_values(array1d(xs), a, b);

/** @group dominance
  The move in which each element of \a xs takes the value that the matching expression of \a image
  had before the move.

  Outside guarded(...), each expression must be defined in every solution: a partial one, such as
  p[x] where x can be out of range, constrains the model itself.
*/
function ann: reassign(array[$X] of var $$E: xs, array[$Y] of var $$E: image) =
  if length(xs) = length(image) then
    leapfrog_reassign(array1d(xs), array1d(image))
  else
    leapfrog_length_mismatch("reassign", length(xs), length(image))
  endif;

% Families of moves go in the list of dominance, each in the place of many try_move. They cost no
% more to compile than their arrays, and remove no solution.

/** @group dominance All moves in which two elements of \a xs trade values. */
function ann: try_swaps(array[$X] of var $$E: xs) = leapfrog_items(0, array1d(xs), length(xs));
function ann: try_swaps(array[$X] of var opt $$E: xs) =
  leapfrog_items(0, array1d(xs), length(xs));
function ann: try_swaps(array[$X] of var set of $$E: xs) =
  leapfrog_items(0, array1d(xs), length(xs));

/** @group dominance All moves in which a stretch of \a xs is reversed. */
function ann: try_reversals(array[$X] of var $$E: xs) =
  leapfrog_items(1, array1d(xs), length(xs));
function ann: try_reversals(array[$X] of var opt $$E: xs) =
  leapfrog_items(1, array1d(xs), length(xs));
function ann: try_reversals(array[$X] of var set of $$E: xs) =
  leapfrog_items(1, array1d(xs), length(xs));

/** @group dominance All moves in which an element of \a xs moves to another place, and those between close up. */
function ann: try_insertions(array[$X] of var $$E: xs) =
  leapfrog_items(2, array1d(xs), length(xs));
function ann: try_insertions(array[$X] of var opt $$E: xs) =
  leapfrog_items(2, array1d(xs), length(xs));
function ann: try_insertions(array[$X] of var set of $$E: xs) =
  leapfrog_items(2, array1d(xs), length(xs));

/** @group dominance All moves in which one element of \a xs changes, or a set gains or loses a member. */
function ann: try_changes(array[$X] of var $$E: xs) = leapfrog_items(3, array1d(xs), length(xs));
function ann: try_changes(array[$X] of var opt $$E: xs) =
  leapfrog_items(3, array1d(xs), length(xs));
function ann: try_changes(array[$X] of var set of $$E: xs) =
  leapfrog_items(3, array1d(xs), length(xs));

/** @group dominance All moves in which two rows of \a xs trade values. */
function ann: try_row_swaps(array[$$R, $$C] of var $$E: xs) =
  leapfrog_items(4, array1d(xs), card(index_set_2of2(xs)));
function ann: try_row_swaps(array[$$R, $$C] of var opt $$E: xs) =
  leapfrog_items(4, array1d(xs), card(index_set_2of2(xs)));
function ann: try_row_swaps(array[$$R, $$C] of var set of $$E: xs) =
  leapfrog_items(4, array1d(xs), card(index_set_2of2(xs)));

/** @group dominance All moves in which two columns of \a xs trade values. */
function ann: try_column_swaps(array[$$R, $$C] of var $$E: xs) =
  leapfrog_items(5, array1d(xs), card(index_set_2of2(xs)));
function ann: try_column_swaps(array[$$R, $$C] of var opt $$E: xs) =
  leapfrog_items(5, array1d(xs), card(index_set_2of2(xs)));
function ann: try_column_swaps(array[$$R, $$C] of var set of $$E: xs) =
  leapfrog_items(5, array1d(xs), card(index_set_2of2(xs)));

/** @group dominance All moves in which two values trade places throughout \a xs. */
function ann: try_value_swaps(array[$X] of var $$E: xs) =
  leapfrog_items(6, array1d(xs), length(xs));
function ann: try_value_swaps(array[$X] of var opt $$E: xs) =
  try_value_swaps([deopt(x) | x in array1d(xs)]);
function ann: try_value_swaps(array[$X] of var set of $$E: xs) =
  leapfrog_items(5, leapfrog_parts(array1d(xs)), card(leapfrog_universe(array1d(xs))));

/** @group dominance All moves in which a stretch of the tour with the successors \a next is reversed. */
function ann: try_two_opt(array[$$E] of var $$E: next) = leapfrog_successors(7, next);

/** @group dominance All moves in which a stretch of the tour with the successors \a next moves elsewhere. */
function ann: try_or_opt(array[$$E] of var $$E: next) = leapfrog_successors(8, next);

% An item of an array is as many variables as it takes: the Booleans of a set, or a presence and a value.
function ann: leapfrog_items(int: kind, array[int] of var $$E: xs, int: columns) =
  leapfrog_family(kind, xs, 1, columns, 0);
function ann: leapfrog_items(int: kind, array[int] of var opt $$E: xs, int: columns) =
  leapfrog_family(kind, leapfrog_parts(xs), 2, columns, 0);
function ann: leapfrog_items(int: kind, array[int] of var set of $$E: xs, int: columns) =
  leapfrog_family(kind, leapfrog_parts(xs), card(leapfrog_universe(xs)), columns, 0);
function ann: leapfrog_successors(int: kind, array[int] of var int: next) =
  leapfrog_family(kind, array1d(next), 1, length(next), if length(next) = 0 then 0 else min(index_set(next)) endif);

function set of int: leapfrog_universe(array[int] of var set of int: xs) = array_union([ub(s) | s in xs]);
function array[int] of var bool: leapfrog_parts(array[int] of var set of int: xs) :: promise_total =
  let { set of int: universe = leapfrog_universe(xs) } in [has | s in xs, has in leapfrog_members(s, universe)];
function array[int] of var int: leapfrog_parts(array[int] of var opt int: xs) :: promise_total =
  [if part = 1 then bool2int(occurs(x)) else deopt(x) endif | x in xs, part in 1..2];
function array[int] of var bool: leapfrog_parts(array[int] of var opt bool: xs) :: promise_total =
  [if part = 1 then occurs(x) else deopt(x) endif | x in xs, part in 1..2];

function ann: leapfrog_length_mismatch(string: move, int: first, int: second) =
  assert(false, move ++ " needs arrays of the same length, but got \(first) and \(second)",
         empty_annotation);

% MiniZinc makes the nearest Boolean expression false where an operand is undefined. This call is that
% expression for a guarded move. The solver takes the token to be true, and finds the move by it.
% Without no_cse, 2.6.4 would equate the places where two moves are defined if they compile alike.
function var bool: leapfrog_token(ann: move) :: promise_total :: no_cse =
  let { var bool: token; constraint leapfrog_move(token, move) } in token;

% What the solver reads in FlatZinc.
predicate leapfrog_move(var bool: token, ann: move);
annotation leapfrog_guarded(var bool: applies);
annotation leapfrog_dominance(array[int] of var $$E: decisions, array[int] of ann: declarations);
annotation leapfrog_dominated_if(var bool: condition, ann: move, string: name);
annotation leapfrog_try_move(ann: move);
annotation leapfrog_family(int: kind, array[int] of var $$E: xs, int: width, int: columns, int: first);
annotation leapfrog_reassign(array[int] of var $$E: xs, array[int] of var $$E: images);
annotation leapfrog_swap_values(array[int] of var $$E: xs, $$E: a, $$E: b);
