% Order a film's scenes. Actors are paid from their first scene to their last.
include "globals.mzn";
include "dominance.mzn";

int: actors;
int: scenes;
set of int: Actor = 1..actors;
set of int: Scene = 1..scenes;
array[Actor, Scene] of 0..1: plays; % 1 if the actor is in the scene
array[Scene] of int: duration;
array[Actor] of int: fee; % per unit of duration

array[1..scenes] of var Scene: x; % the scene in each slot
constraint all_different(x);

% Whether the actor plays in a slot; in it or before; in it or after.
array[Actor, 1..scenes] of var bool: acts = array2d(Actor, 1..scenes,
  [x[k] in {s | s in Scene where plays[a, s] = 1} | a in Actor, k in 1..scenes]);
array[Actor, 1..scenes] of var bool: arrived = array2d(Actor, 1..scenes,
  [exists(acts[a, 1..k]) | a in Actor, k in 1..scenes]);
array[Actor, 1..scenes] of var bool: staying = array2d(Actor, 1..scenes,
  [exists(acts[a, k..scenes]) | a in Actor, k in 1..scenes]);

% The fees of everyone on location during a slot.
array[1..scenes] of var int: rate =
  [sum(a in Actor)(fee[a] * (arrived[a, k] /\ staying[a, k])) | k in 1..scenes];

% What actors are paid for waiting.
var int: objective = sum(k in 1..scenes)(duration[x[k]] *
  sum(a in Actor)(fee[a] * (arrived[a, k] /\ staying[a, k] /\ not acts[a, k])));

% A scene can move to a cheaper slot where its whole cast is on location anyway.
solve
  :: dominance(x, [
       dominated_if(
         forall(a in Actor)(acts[a, j] -> arrived[a, i]) /\ rate[i] < rate[j] + (x[j] < x[i]),
         rotate_vars(x[i..j], 1))
     | i, j in 1..scenes where i < j] ++ [
       dominated_if(
         forall(a in Actor)(acts[a, i] -> staying[a, j]) /\ rate[j] < rate[i] + (x[i + 1] < x[i]),
         rotate_vars(x[i..j], -1))
     | i, j in 1..scenes where i < j])
  :: int_search(x, input_order, indomain_min)
  minimize objective;
