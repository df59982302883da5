% Ways to write a maximum cut. The best leaves out only the lightest edge of the triangle.
enum Way = {Conditional, Distance, Product};
Way: way;

array[1..4, 1..3] of int: edge = [| 1, 2, 3 | 1, 3, 1 | 2, 3, 4 | 3, 4, 2 |]; % two ends and a weight
array[1..4] of var 0..1: side;

function var int: worth(var int: x, var int: y, int: weight) =
  if way = Conditional then if x = y then 0 else weight endif
  elseif way = Distance then weight * abs(x - y)
  else weight * (x + y - 2 * x * y) endif;

solve maximize sum(e in 1..4)(worth(side[edge[e, 1]], side[edge[e, 2]], edge[e, 3]));
