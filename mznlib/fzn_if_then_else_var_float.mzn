% As an array access, the result follows from integers whenever the branches do. The last condition is true.
predicate fzn_if_then_else_var_float(array[int] of var bool: c, array[int] of var float: x, var float: y) =
  let {
    int: n = length(c);
    array[1..n] of var bool: conditions = array1d(c);
    var 1..n: branch = if n = 2 then 2 - conditions[1] else n - max(i in 1..n)((n - i) * conditions[i]) endif;
  } in array_var_float_element(branch, array1d(x), y);
