% A conditional of floats that follow from integers does so too: else the product would be refused.
% expect: objective=8.5050
var 0..10: n;
var bool: member;
var float: price = if n >= 8 then 0.95 elseif n >= 4 then 1.05 else 1.2 endif;
var float: share = if member then 0.9 else 0.1 * n endif;
constraint abs(n - 7.5) >= 0.6 /\ max(0.5 * n, 2.25) < 4.75;
constraint member -> n != 9;
solve :: seq_search([float_search([price], 0.001, input_order, indomain_split), warm_start([share], [0.9])])
  maximize price * share * n + 0.01 * pow(int2float(n), 2.0);
