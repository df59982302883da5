% MiniZinc's own definition of alldifferent_except_0 leads here too.
predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except);
