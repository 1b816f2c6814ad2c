set xrange [1:x_max]
set yrange [0:101]
eval axes
plot for [i = 1:methods] data index i - 1 using 1:2 with steps linestyle i title label_of[i]
