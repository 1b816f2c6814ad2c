set offsets graph 0.04 * free[1], graph 0.04 * free[2], graph 0.04 * free[3], graph 0.04 * free[4]
eval axes
plot for [i = 0:2 * methods - 1] data index methods + i using 1:2 with steps linestyle i / 2 + 1 linewidth 0.6 notitle, \
     for [i = 1:methods] data index i - 1 using 1:2 with steps linestyle i linewidth 2.4 title label_of[i], \
     for [i = 1:methods] data index i - 1 using (points[i] < 8 ? $1 : NaN):2 with points linestyle i notitle
