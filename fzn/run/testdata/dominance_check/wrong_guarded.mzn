%| declaration "back" worsens the objective from 3 to 2.
include "dominance.mzn";
enum Shift = {Day, Eve, Off};
var Shift: s;
solve :: dominance([s], [dominated_if(true, guarded(reassign([s], [enum_prev(Shift, s)]), s != Eve), "back")]) maximize s;
