eval rows
top = -0.2 - 0.43 * bars
set yrange [categories + 0.6:top - 1.3]
set xrange [0.9:methods + 0.1]
set xtics 0, methods > 15 ? 5 : 1
set border 1
ruler = cd < methods - 1 ? cd : methods - 1
set arrow from 1, top - 0.3 to 1 + ruler, top - 0.3 heads size screen 0.006, 90 linecolor rgb 'black'
set label sprintf('CD = %.3g', cd) at 1, top - 0.9 left
eval axes
plot for [i = 1:methods] data index i - 1 using (0.9):1:($2 - 0.9):(0) \
         with vectors nohead linestyle i dashtype 1 linewidth 1, \
     for [i = 1:methods] data index i - 1 using 2:1:(0):(top + 0.25 - $1) \
         with vectors nohead linestyle i dashtype 1 linewidth 1, \
     for [i = 1:methods] data index i - 1 using 2:1 with points linestyle i, \
     data index methods using ($2 - 0.02):(top + 0.15 + 0.43 * $1):($3 - $2 + 0.04):(0) \
         with vectors nohead linecolor rgb 'black' linewidth 4
