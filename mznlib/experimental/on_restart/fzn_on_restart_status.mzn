% FlatZinc has no enums. 2.10.0 warns if one is coerced, and enum2int came only with 2.9.0.
predicate fzn_on_restart_status_int(var int: s);

predicate fzn_on_restart_status(var STATUS: s) =
  let { var 1..card(STATUS): code } in fzn_on_restart_status_int(code) /\ s = to_enum(STATUS, code);
