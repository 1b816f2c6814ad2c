set offsets graph 0.03 * free[1], graph 0.03 * free[2], graph 0.03 * free[3], graph 0.03 * free[4]
eval axes
plot for [i = 1:methods] data index i - 1 using 1:2 with linespoints linestyle i linewidth 1.2 title label_of[i]
