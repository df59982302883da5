% FlatZinc has no enums, and 2.10.0 warns if its own on_restart.mzn has to coerce one.
predicate fzn_on_restart_status_int(var int: s);

predicate fzn_on_restart_status(var STATUS: s) = fzn_on_restart_status_int(enum2int(s));
