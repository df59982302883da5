% People stand in a line; satisfy as many wishes to stand side by side as possible.
include "globals.mzn";
include "dominance.mzn";

int: n;
set of int: Person = 1..n;
array[Person, Person] of 0..2: p; % symmetric: how many of the two wish it

array[1..n] of var Person: x; % who stands in each place
constraint all_different(x);

var int: objective = sum(i in 1..n - 1)(p[x[i], x[i + 1]]);

% The wishes met between places i and j, were they neighbours; none past the ends of the line.
function var int: link(int: i, int: j) =
  if i < 1 \/ j > n then 0 else p[x[i], x[j]] endif;

% Pick a search with, say, -D search=Greedy. Greedy fills each place with whoever is keenest
% on the person in the place before.
enum Search = {InOrder, Greedy, FirstFail};
opt Search: search;
ann: strategy =
  if absent(search) \/ search = InOrder then int_search(x, input_order, indomain_min)
  elseif search = FirstFail then int_search(x, first_fail, indomain_min)
  else seq_search([
    if step = 1 then int_search([x[i]], input_order, indomain_min)
    else int_search([link(i, i + 1)], input_order, indomain_max) endif
  | i in 1..n, step in 1..2 where i < n \/ step = 1])
  endif;

% Reversing places i..j changes two links. Ties go to the lexicographically smaller line.
solve
  :: dominance(x, [
       dominated_if(
         link(i - 1, j) + link(i, j + 1) >= link(i - 1, i) + link(j, j + 1) + (x[i] < x[j]),
         reverse_vars(x[i..j]))
     | i, j in 1..n where i < j])
  :: strategy
  maximize objective;
