eval rows
set offsets graph 0.04, graph 0.04, 0, 0
plot for [i = 1:methods] data index i - 1 using 2:1:3:4 with xerrorbars linestyle i dashtype 1
