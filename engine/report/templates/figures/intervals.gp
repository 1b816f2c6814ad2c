eval rows
set offsets graph 0.04 * free[1], graph 0.04 * free[2], 0, 0
eval axes
plot for [i = 1:methods] data index i - 1 using 2:1:3:4 with xerrorbars linestyle i dashtype 1
