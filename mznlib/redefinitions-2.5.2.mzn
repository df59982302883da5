% Two-dimensional element: result = matrix[row, col]. FlatZinc has neither matrices nor index sets,
% so cells holds the matrix row by row, and its first cell is matrix[first_row, first_col].
predicate leapfrog_element2d(var int: row, var int: col, int: first_row, int: first_col,
                             int: columns, array[int] of var int: cells, var int: result);

predicate array_var_int_element2d_nonshifted(var int: idx1, var int: idx2,
                                             array[int, int] of var int: xs, var int: y) =
  leapfrog_element2d(idx1, idx2, min(index_set_1of2(xs)), min(index_set_2of2(xs)),
                     card(index_set_2of2(xs)), array1d(xs), y);

predicate array_var_bool_element2d_nonshifted(var int: idx1, var int: idx2,
                                              array[int, int] of var bool: xs, var bool: y) =
  let {
    var 0..1: cell :: is_defined_var;
    constraint array_var_int_element2d_nonshifted(idx1, idx2, bool2int(xs), cell) :: defines_var(cell);
  } in int_eq_reif(cell, 1, y) :: defines_var(y);

% This file replaces the standard one whole, so it must also cover floats and sets. They go through
% the position of [row, col] in array1d of a matrix with these index sets.
function var int: leapfrog_flat_index(var int: row, var int: col, set of int: rows, set of int: cols) =
  (row - min(rows)) * card(cols) + col - min(cols) + 1;

predicate array_var_float_element2d_nonshifted(var int: idx1, var int: idx2,
                                               array[int, int] of var float: xs, var float: y) =
  array_var_float_element(
    leapfrog_flat_index(idx1, idx2, index_set_1of2(xs), index_set_2of2(xs)), array1d(xs), y);

predicate array_var_set_element2d_nonshifted(var int: idx1, var int: idx2,
                                             array[int, int] of var set of int: xs, var set of int: y) =
  array_var_set_element(
    leapfrog_flat_index(idx1, idx2, index_set_1of2(xs), index_set_2of2(xs)), array1d(xs), y);
