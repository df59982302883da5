% A tariff with a threshold, and a product of a continuous variable and an integer.
% expect: objective=13.5000
var 0.0..10.0: amount;
var 1..3: trips;
var float: cost = if amount >= 4.0 then 1.0 + amount else 2.0 * amount endif;
constraint amount * trips >= 9.5 /\ (amount <= 3.25 \/ amount >= 9.5);
solve :: float_search([amount], 0.001, input_order, indomain_split) minimize cost + 3.0 * trips;
