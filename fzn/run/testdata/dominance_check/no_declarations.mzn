%| nothing to check: with this data the model has no dominated_if.
include "dominance.mzn";
var 1..3: x;
solve maximize x;
