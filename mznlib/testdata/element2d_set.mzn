% expect: solutions=4
array[0..1, 2..4] of set of int: m = array2d(0..1, 2..4, [{1}, {2}, {1, 2}, {}, {2, 3}, {1, 3}]);
var 0..1: i;
var 2..4: j;
constraint 2 in m[i, j] \/ m[i, j] = {};
