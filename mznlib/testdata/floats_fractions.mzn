% Thirds and tenths are exact, whatever the compiler prints.
% expect: solutions=4
var 0..9: n;
var 0..1: a;
var 0..1: b;
constraint n / 3.0 = floor(1.5) * (a + 2 * b);
constraint 0.1 * a + 0.2 * b <= 0.3;
constraint (1.0 - 0.9999) * n <= 0.0009;
solve satisfy;
