% expect: solutions=248
% native: int_eq_reif int_ne_reif int_le_reif int_lin_eq_reif int_lin_ne_reif int_lin_le_reif
% native: set_in_reif bool_eq_reif bool_xor array_bool_and
array[1..3] of var 0..3: x;
array[1..3] of var bool: b;
constraint x[1] = 2 \/ x[2] != 1 \/ x[3] <= 1;
constraint x[1] + x[2] + x[3] = 4 \/ 2 * x[1] + x[2] != x[3] + 3 \/ x[1] + x[2] < x[3];
constraint x[2] in {0, 3} \/ (b[1] <-> b[2]) \/ (b[2] xor b[3]);
constraint (b[1] /\ x[1] > 0) \/ (b[2] /\ x[3] > 1) \/ b[1] < b[3];
