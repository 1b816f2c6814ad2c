set offsets 0, 0, graph 0.03 * free[3], graph 0.03 * free[4]
eval axes
plot for [i = 1:methods] data index i - 1 using 1:2 with steps linestyle i title label_of[i], \
     for [i = 1:methods] data index i - 1 every ::points[i] - 1 using 1:2 with points linestyle i notitle
