if (log_x) { set logscale x }
set offsets graph 0.04, graph 0.04, graph 0.04, graph 0.04
plot data index methods using 1:2 with lines linecolor rgb '#AAAAAA' notitle, \
     for [i = 1:methods] data index i - 1 using 1:2 \
         with points linestyle i pointsize (kind eq 'pdf' ? 0.8 : 1.1) title label_of[i]
