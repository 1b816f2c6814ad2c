# Close values need long labels, so there are at most six. gnuplot widens an empty range by 1%.
set rmargin at screen 1 - 51.2 / width
stats data using 1 nooutput
least = (STATS_max > STATS_min ? STATS_max - STATS_min : 0.02 * abs(STATS_max)) / 5.0
if (least > 0) {
  step = 10.0 ** ceil(log10(least))
  set xtics step / (step >= 5 * least ? 5 : step >= 2 * least ? 2 : 1)
}
set offsets graph 0.04 * free[1], graph 0.04 * free[2], graph 0.04 * free[3], graph 0.04 * free[4]
eval axes
plot data index methods using 1:2 with lines linecolor rgb '#AAAAAA' notitle, \
     for [i = 1:methods] data index i - 1 using 1:2 \
         with points linestyle i pointsize (kind eq 'pdf' ? 0.8 : 1.1) title label_of[i]
