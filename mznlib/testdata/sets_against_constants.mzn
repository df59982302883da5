% Whatever values a and b take, each operation gives what the compiler works out for those constants.
% Where one does not, slack is free and the count is wrong.
% expect: solutions=64
set of int: A = {-1, 1, 2};
set of int: B = {1, 2, 4};
var set of A: a;
var set of B: b;
array[1..4] of var set of -1..5: r;
constraint set_union(a, b, r[1]) /\ set_intersect(a, b, r[2]) /\ set_diff(a, b, r[3]) /\ set_symdiff(a, b, r[4]);

function array[int] of set of int: subsets(set of int: u) =
  [{u[i] | i in 1..3 where code div pow(2, i - 1) mod 2 = 1} | code in 0..7];
predicate is(var set of int: s, set of int: value) = forall(e in -1..5)((e in s) = (e in value));

var 0..1: slack;
constraint slack = 0 \/ exists(p in subsets(A), q in subsets(B))(is(a, p) /\ is(b, q) /\ not (
  is(r[1], p union q) /\ is(a union b, p union q) /\
  is(r[2], p intersect q) /\ is(a intersect b, p intersect q) /\
  is(r[3], p diff q) /\ is(a diff b, p diff q) /\
  is(r[4], p symdiff q) /\ is(a symdiff b, p symdiff q) /\
  set_union(a, b, a) = (q subset p) /\ set_diff(a, b, a) = (p intersect q = {}) /\
  set_intersect(a, b, {1}) = (p intersect q = {1}) /\ set_symdiff(a, {}, b) = (p = q) /\
  (a = b) = (p = q) /\ (a != b) = (p != q) /\ (a <= b) = (p <= q) /\ (a < b) = (p < q) /\
  (b <= a) = (q <= p) /\ (a < {1}) = (p < {1}) /\ ({} < b) = ({} < q) /\
  (a subset b) = (p subset q) /\ (a superset b) = (p superset q) /\
  card(a) = card(p) /\ set_card(a, 2) = (card(p) = 2) /\ (card(b) in a) = (card(q) in p) /\
  is([a, {}, b, {3}][card(a) + 1], [p, {}, q, {3}][card(p) + 1]) /\
  is([{0}, {}, 1..2, {5}][card(b) + 1], [{0}, {}, 1..2, {5}][card(q) + 1])));
