# Usage: gnuplot -c sizes.gnuplot POINTS.tsv OUTPUT.svg
set terminal svg size 820, 520 font "sans-serif,13" background "white"
set output ARG2
set datafile separator "\t"
set logscale xy
set format "10^{%L}"
set xrange [100:1e7]
set yrange [100:*]
set xlabel "List of generators (words)"
set ylabel "Diagram (filled) and ideal tree (open), in words"
set key outside right top reverse Left

array names[6] = ["GB", "special", "large degree", "small degree", "squarefree", "many generators"]
array colours[6] = [0x000000, 0xd55e00, 0x0072b2, 0x009e73, 0xcc79a7, 0xe69f00]
in_family(i) = strcol(1) eq names[i] ? $2 : NaN

plot [100:1e7] "+" using 1:1:(100) with filledcurves fillcolor "#eeeeee" title "smaller than the list", \
  for [i = 1:6] ARG1 using (in_family(i)):3:(0):($4 - $3) with vectors nohead linecolor "#cccccc" notitle, \
  for [i = 1:6] ARG1 using (in_family(i)):4 with points pointtype 6 pointsize 0.7 linecolor rgb colours[i] notitle, \
  for [i = 1:6] ARG1 using (in_family(i)):3 with points pointtype 7 pointsize 0.7 linecolor rgb colours[i] title names[i]
