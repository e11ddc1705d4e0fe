-- Times `poincare` alone on a 4ti2 matrix from standard input, and reports in the manner of Frobby.
rows = apply(lines get "/dev/stdin", line -> value \ separate(" ", line));
R = ZZ/101[Variables => rows#0#1];
I = monomialIdeal apply(drop(rows, 1), exponents -> R_exponents);
result = elapsedTiming poincare I;
stderr << "Computing (" << toString result#0 << "s)" << endl;
print(toString size result#1 | " 2");
scan(listForm result#1, (degrees, coefficient) -> print(toString coefficient | " " | toString degrees#0));
