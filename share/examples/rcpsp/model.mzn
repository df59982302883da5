% Resource-constrained project scheduling: minimise the makespan.
include "globals.mzn";
include "dominance.mzn";

int: n_res;
int: n_tasks;
set of int: Resource = 1..n_res;
set of int: Task = 1..n_tasks;
array[Resource] of int: rc;       % capacity
array[Task] of int: d;            % duration
array[Resource, Task] of int: rr; % requirement
array[Task] of set of int: suc;   % successors

array[Task] of var 0..sum(d): x; % start
var 0..sum(d): objective = max(i in Task)(x[i] + d[i]);
constraint forall(i in Task, j in suc[i])(x[i] + d[i] <= x[j]);
constraint forall(r in Resource)(cumulative(x, d, rr[r, ..], rc[r]));

% Task j can hold task i back if it precedes it or they share a resource.
test can_block(int: j, int: i) =
  i != j /\ (i in suc[j] \/ exists(r in Resource)(rr[r, i] > 0 /\ rr[r, j] > 0));

% A task that starts neither at 0 nor as another ends can start one step earlier.
solve
  :: dominance(x, [
       dominated_if(
         x[i] > 0 /\ forall(j in Task where can_block(j, i))(x[i] != x[j] + d[j]),
         reassign([x[i]], [x[i] - 1]))
     | i in Task])
  :: int_search(x, input_order, indomain_min)
  minimize objective;
