% What the reified forms of circuit and subcircuit share. A walk along the successors gives the verdict, and
% a copy of them, which follows them only if the verdict is true, takes the native constraint.
include "fzn_table_int.mzn";

% The successor of node i, or i itself if that is no node.
function var int: leapfrog_next(array[int] of var int: xs, int: i) :: promise_total =
  if has_bounds(xs[i]) /\ dom(xs[i]) subset index_set(xs) then xs[i]
  else
    let {
      var index_set(xs): next;
      constraint next = if xs[i] in index_set(xs) then xs[i] else i endif;
    } in next
  endif;

% Whether all successors are nodes, and the walk from start first comes back after so many steps, if any.
function var bool: leapfrog_returns(array[int] of var int: xs, var int: start, var int: steps) :: promise_total =
  let {
    set of int: Node = index_set(xs);
    array[Node] of var int: next = array1d(Node, [leapfrog_next(xs, i) | i in Node]);
    array[0..card(Node)] of var Node: at;
    constraint at[0] = start /\ forall(k in 1..card(Node))(at[k] = next[at[k - 1]]);
    var bool: returns;
    constraint returns <-> forall(x in xs)(x in Node) /\
                           forall(k in 1..card(Node))((k < steps -> at[k] != start) /\ (k = steps -> at[k] = start));
  } in returns;

% The successor of node i if b holds, else otherwise. A table ties the two, so that holes pass between them.
function var int: leapfrog_next_if(var bool: b, array[int] of var int: xs, int: i, int: otherwise) :: promise_total =
  let {
    var int: next = leapfrog_next(xs, i);
    var dom(next) union {otherwise}: copy;
    constraint fzn_table_int([b, next, copy],
      array2d(1..2 * card(dom(next)), 1..3, [cell | v in dom(next), cell in [1, v, v, 0, v, otherwise]]));
  } in copy;
