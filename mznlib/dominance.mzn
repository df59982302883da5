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
  dominated_if or a try_move.
*/
function ann: dominance(array[$X] of var $$E: decisions, array[int] of ann: declarations) =
  leapfrog_dominance(array1d(decisions), declarations);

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
annotation leapfrog_reassign(array[int] of var $$E: xs, array[int] of var $$E: images);
annotation leapfrog_swap_values(array[int] of var $$E: xs, $$E: a, $$E: b);
