% A set variable becomes a Boolean for each element that it may have, and each set constraint says the
% same of every element. This file replaces the standard one, whose set_search ignores the strategy
% and cannot be redefined, and which has union and its kin as functions only.

% The Booleans of a set, indexed by element. The compiler remembers a call, so each set gets them once.
function array[int] of var bool: set2bools(var set of int: s) :: promise_total =
  if is_fixed(s) then set2bools(fix(s)) else
    let {
      set of int: span = leapfrog_span(ub(s));
      array[int] of var bool: bits =
        array1d(span, [if e in ub(s) then leapfrog_bit(s, e) else false endif | e in span]);
      constraint (s = leapfrog_set_of(bits)) :: is_reverse_map;
    } in bits
  endif;
function array[int] of bool: set2bools(set of int: s) =
  array1d(leapfrog_span(s), [e in s | e in leapfrog_span(s)]);

function var bool: leapfrog_bit(var set of int: s, int: e) :: promise_total = let { var bool: bit } in bit;
function set of int: leapfrog_span(set of int: s) = if s = {} then 1..0 else min(s)..max(s) endif;

% How the output gets a set back. The compiler calls the predicate on each set that it must print.
function var set of int: leapfrog_set_of(array[int] of var bool: bits) :: output_only;
function set of int: leapfrog_set_of(array[int] of bool: bits) :: promise_total =
  {e | e in index_set(bits) where bits[e]};
predicate mzn_reverse_map_var(var set of int: x) = let { array[int] of var bool: bits = set2bools(x) } in true;

% Whether s has each element of a universe, in order. Sets are compared over a universe that they share.
function array[int] of var bool: leapfrog_members(var set of int: s, set of int: universe) :: promise_total =
  let { array[int] of var bool: bits = set2bools(s) } in
  [if e in index_set(bits) then bits[e] else false endif | e in universe];

% Membership and size.
predicate set_in(int: x, var set of int: s) = leapfrog_has(s, x);
predicate set_in(var int: x, var set of int: s) = leapfrog_has(s, x);
predicate set_in_reif(int: x, var set of int: s, var bool: b) = b <-> leapfrog_has(s, x);
predicate set_in_reif(var int: x, var set of int: s, var bool: b) = b <-> leapfrog_has(s, x);
predicate leapfrog_has(var set of int: s, var int: x) =
  if dom(x) intersect ub(s) = {} then false else set2bools(s)[x] endif;

predicate set_card(var set of int: s, var int: x) =
  bool_lin_eq([1 | e in ub(s)], leapfrog_members(s, ub(s)), x);
predicate set_card_reif(var set of int: s, var int: x, var bool: b) = b <-> card(s) = x;

% Comparisons.
predicate set_subset(var set of int: s, var set of int: t) = leapfrog_subset(s, t);
predicate set_superset(var set of int: s, var set of int: t) = leapfrog_subset(t, s);
predicate set_eq(var set of int: s, var set of int: t) = leapfrog_same(s, t);
predicate set_ne(var set of int: s, var set of int: t) = leapfrog_differ(s, t);
predicate set_le(var set of int: s, var set of int: t) = leapfrog_before(s, t, true);
predicate set_lt(var set of int: s, var set of int: t) = leapfrog_before(s, t, false);
predicate set_subset_reif(var set of int: s, var set of int: t, var bool: b) = b <-> leapfrog_subset(s, t);
predicate set_superset_reif(var set of int: s, var set of int: t, var bool: b) = b <-> leapfrog_subset(t, s);
predicate set_eq_reif(var set of int: s, var set of int: t, var bool: b) = b <-> leapfrog_same(s, t);
predicate set_ne_reif(var set of int: s, var set of int: t, var bool: b) = b <-> leapfrog_differ(s, t);
predicate set_le_reif(var set of int: s, var set of int: t, var bool: b) = b <-> leapfrog_before(s, t, true);
predicate set_lt_reif(var set of int: s, var set of int: t, var bool: b) = b <-> leapfrog_before(s, t, false);

predicate leapfrog_subset(var set of int: s, var set of int: t) =
  let {
    array[int] of var bool: a = leapfrog_members(s, ub(s));
    array[int] of var bool: b = leapfrog_members(t, ub(s));
  } in forall(i in index_set(a))(a[i] -> b[i]);

predicate leapfrog_same(var set of int: s, var set of int: t) =
  let {
    array[int] of var bool: a = leapfrog_members(s, ub(s) union ub(t));
    array[int] of var bool: b = leapfrog_members(t, ub(s) union ub(t));
  } in forall(i in index_set(a))(a[i] = b[i]);

predicate leapfrog_differ(var set of int: s, var set of int: t) =
  let {
    array[int] of var bool: a = leapfrog_members(s, ub(s) union ub(t));
    array[int] of var bool: b = leapfrog_members(t, ub(s) union ub(t));
  } in exists(i in index_set(a))(a[i] != b[i]);

% Sets are ordered as their sorted lists are. So the one that has the first element on which they differ
% comes first, unless the other ends there.
function var bool: leapfrog_before(var set of int: s, var set of int: t, bool: if_equal) :: promise_total =
  let {
    array[int] of var bool: a = leapfrog_members(s, ub(s) union ub(t));
    array[int] of var bool: b = leapfrog_members(t, ub(s) union ub(t));
    array[int] of var bool: a_goes_on = leapfrog_any_from(a);
    array[int] of var bool: b_goes_on = leapfrog_any_from(b);
    array[1..length(a) + 1] of var bool: before; % as far as the elements from here on tell
    constraint before[length(a) + 1] = if_equal;
    constraint forall(i in index_set(a))(before[i] = (
      (a[i] /\ not b[i] -> b_goes_on[i + 1]) /\
      (b[i] /\ not a[i] -> not a_goes_on[i + 1]) /\
      (a[i] = b[i] -> before[i + 1])));
  } in before[1];

function array[int] of var bool: leapfrog_any_from(array[int] of var bool: bits) :: promise_total =
  let {
    array[1..length(bits) + 1] of var bool: some;
    constraint not some[length(bits) + 1];
    constraint forall(i in index_set(bits))(some[i] = (bits[i] \/ some[i + 1]));
  } in some;

% Operations, as predicates and as functions.
predicate set_union(var set of int: s, var set of int: t, var set of int: r) =
  forall(e in ub(s) union ub(t) union ub(r))(leapfrog_has(r, e) = (leapfrog_has(s, e) \/ leapfrog_has(t, e)));
predicate set_intersect(var set of int: s, var set of int: t, var set of int: r) =
  forall(e in (ub(s) intersect ub(t)) union ub(r))(leapfrog_has(r, e) = (leapfrog_has(s, e) /\ leapfrog_has(t, e)));
predicate set_diff(var set of int: s, var set of int: t, var set of int: r) =
  forall(e in ub(s) union ub(r))(leapfrog_has(r, e) = (leapfrog_has(s, e) /\ not leapfrog_has(t, e)));
predicate set_symdiff(var set of int: s, var set of int: t, var set of int: r) =
  forall(e in ub(s) union ub(t) union ub(r))(leapfrog_has(r, e) = (leapfrog_has(s, e) xor leapfrog_has(t, e)));

function var set of int: set_union(var set of int: x, var set of int: y) :: promise_total =
  let { var set of ub(x) union ub(y): r; constraint set_union(x, y, r) } in r;
function var set of int: set_intersect(var set of int: x, var set of int: y) :: promise_total =
  let { var set of ub(x) intersect ub(y): r; constraint set_intersect(x, y, r) } in r;
function var set of int: set_diff(var set of int: x, var set of int: y) :: promise_total =
  let { var set of ub(x) diff lb(y): r; constraint set_diff(x, y, r) } in r;
function var set of int: set_symdiff(var set of int: x, var set of int: y) :: promise_total =
  let { var set of ub(x) union ub(y): r; constraint set_symdiff(x, y, r) } in r;

% y = xs[idx] is a lookup for each element.
predicate array_var_set_element(var int: idx, array[int] of var set of int: xs, var set of int: y) =
  leapfrog_set_element(idx, xs, y);
predicate array_set_element(var int: idx, array[int] of set of int: xs, var set of int: y) =
  leapfrog_set_element(idx, xs, y);
predicate leapfrog_set_element(var int: idx, array[int] of var set of int: xs, var set of int: y) =
  let {
    constraint idx in index_set(xs);
    set of int: places = leapfrog_span(dom(idx) intersect index_set(xs));
  } in forall(e in ub(y) union array_union(i in places)(ub(xs[i])))(
    leapfrog_has(y, e) = array1d(places, [leapfrog_has(xs[i], e) | i in places])[idx]);

% Search. MiniZinc versions differ in how they declare the form for any dimension, so each has its own.
function ann: set_search(array[int] of var set of int: x, ann: select, ann: choice, ann: explore) =
  let {
    array[int] of var set of int: sets = array1d(x);
    array[int] of set of int: universes = [ub(s) | s in sets];
  } in leapfrog_set_search([set2bools(sets[i])[e] | i in index_set(sets), e in universes[i]], universes,
                           select, choice, explore);
function ann: set_search(array[int, int] of var set of int: x, ann: select, ann: choice, ann: explore) =
  set_search(array1d(x), select, choice, explore);
function ann: set_search(array[int, int, int] of var set of int: x, ann: select, ann: choice, ann: explore) =
  set_search(array1d(x), select, choice, explore);
function ann: set_search(array[int, int, int, int] of var set of int: x,
                         ann: select, ann: choice, ann: explore) =
  set_search(array1d(x), select, choice, explore);
function ann: set_search(array[int, int, int, int, int] of var set of int: x,
                         ann: select, ann: choice, ann: explore) =
  set_search(array1d(x), select, choice, explore);
function ann: set_search(array[int, int, int, int, int, int] of var set of int: x,
                         ann: select, ann: choice, ann: explore) =
  set_search(array1d(x), select, choice, explore);

function ann: warm_start(array[int] of var set of int: x, array[int] of set of int: v) =
  let {
    array[int] of var set of int: sets = array1d(x);
    array[int] of set of int: values = array1d(v);
  } in warm_start_array([
    warm_start(leapfrog_members(sets[i], ub(sets[i])), [e in values[i] | e in ub(sets[i])])
  | i in 1..min(length(sets), length(values))]);

% What the solver reads: members says, for each element of each universe in turn, whether its set has it.
annotation leapfrog_set_search(array[int] of var bool: members, array[int] of set of int: universes,
                               ann: select, ann: choice, ann: explore);
