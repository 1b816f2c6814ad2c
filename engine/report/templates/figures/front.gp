set offsets graph 0.04 * free[1], graph 0.04 * free[2], graph 0.04 * free[3], graph 0.04 * free[4]
eval axes
# Each method's marks are smaller than those before, so that a shared point shows them all.
size(i) = (kind eq 'pdf' ? 0.7 : 1) * (methods > 1 ? 1.1 - 0.5 * (i - 1) / (methods - 1) : 0.8) * (points[i] > 60 ? 0.6 : 1)
plot for [i = 1:methods * has_steps] data index i - 1 using 1:2 with steps linestyle i linewidth 0.7 notitle, \
     for [i = 1:methods] data index i - 1 using 1:2 with points linestyle i pointsize size(i) title label_of[i]
