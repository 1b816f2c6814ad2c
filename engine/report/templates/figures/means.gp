set xrange [0.5:categories + 0.5]
set xtics ()
set for [i = 1:categories] xtics add (category[i] i)
if (upright) { set xtics rotate by 90 right offset 0, 0 }
set grid noxtics
set offsets 0, 0, graph 0.03 * free[3], graph 0.03 * free[4]
set errorbars 0.6
# Side by side, so that intervals do not hide each other.
shift(i) = 0.4 * (i - (methods + 1) / 2.0) / (methods + 2)
eval axes
plot for [i = 1:methods] data index i - 1 using ($1 + shift(i)):2:3:4 \
         with yerrorbars linestyle i dashtype 1 linewidth 1 notitle, \
     for [i = 1:methods] data index i - 1 using ($1 + shift(i)):2 \
         with linespoints linestyle i linewidth 1.2 title label_of[i]
