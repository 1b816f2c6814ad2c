set yrange [0:*]
set offsets 0, 0, graph 0.03 * free[3], 0
if (warmup > 0) {
  set arrow from first warmup, graph 0 rto 0, graph 1 nohead dashtype 2 linecolor rgb 'black' front
}
eval axes
plot for [i = 1:methods] data index i - 1 using 1:2 with lines linestyle i linewidth 1.2 title label_of[i]
