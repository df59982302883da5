include "all_different.mzn";

% Batcher's odd-even merge sort, as minima and maxima. It gives each of ys its tightest bounds from
% those of xs, which a permutation cannot. This round merges runs of a length, and compares across a gap.
predicate leapfrog_merge_sort(array[int] of var int: xs, int: run, int: gap, array[int] of var int: ys) =
  if run >= length(xs) then forall(i in index_set(xs))(ys[i] = xs[i])
  else let {
    set of int: lower = { i + 1 | i in gap mod run..length(xs) - 1 - gap
                          where (i - gap mod run) mod (2 * gap) < gap /\ i div (2 * run) = (i + gap) div (2 * run) };
    array[int] of var int: next =
      [ if i in lower then min(xs[i], xs[i + gap]) elseif i - gap in lower then max(xs[i - gap], xs[i]) else xs[i] endif
      | i in index_set(xs) ];
  } in if gap > 1 then leapfrog_merge_sort(next, run, gap div 2, ys)
       else leapfrog_merge_sort(next, 2 * run, 2 * run, ys) endif
  endif;

% The permutation reasons on single values, but has a size of n squared.
predicate fzn_sort(array[int] of var int: xs, array[int] of var int: ys) =
  leapfrog_merge_sort(array1d(xs), 1, 1, array1d(ys)) /\
  forall(i in index_set(ys) where i - 1 in index_set(ys))(ys[i - 1] <= ys[i]) /\
  if length(xs) in 2..128 then
    let { array[index_set(xs)] of var index_set(ys): places }
    in all_different(places) /\ forall(i in index_set(xs))(ys[places[i]] = xs[i])
  else true endif;
