if (logarithmic) {
  set logscale xy
  low = least / 1.3
  high = most * 1.3
} else {
  margin = most > least ? 0.05 * (most - least) + (most - least < 0.2 * abs(most) ? 0.1 * abs(most) : 0) : 1 + 0.1 * abs(most)
  low = least - margin
  high = most + margin
}
set xrange [low:high]
set yrange [low:high]
set arrow from low, low to high, high nohead back linecolor rgb '#888888'
plot for [i = 1:methods] data index i - 1 using 1:2 with points linestyle i \
         pointtype (style_of[i] == 0 ? 7 : style_of[i] == 3 ? 5 : 6) pointsize 0.55 title label_of[i]
