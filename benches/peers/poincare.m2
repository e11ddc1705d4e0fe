-- Times `poincare` alone on a 4ti2 matrix, and reports in the manner of Frobby.
rows = apply(lines get scriptCommandLine#1, line -> value \ separate(" ", line));
R = ZZ/101[Variables => rows#0#1];
I = monomialIdeal apply(drop(rows, 1), exponents -> R_exponents);
result = elapsedTiming poincare I;
print("Computing (" | toString result#0 | "s)");
print size result#1;
