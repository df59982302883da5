% Replaces the standard file, so that a float whose domain is a few points follows from an integer.
predicate float_in(var float: x, float: a, float: b) = a <= x /\ x <= b;

predicate float_dom(var float: x, array[int] of float: as) =
  let { set of int: Interval = 1..length(as) div 2 } in
  if length(as) > 0 /\ forall(i in Interval)(as[2 * i - 1] = as[2 * i]) then
    let { var Interval: choice } in array_float_element(choice, [as[2 * i] | i in Interval], x)
  else
    exists(i in Interval)(float_in(x, as[2 * i - 1], as[2 * i]))
  endif;
