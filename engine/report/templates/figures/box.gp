eval rows
set offsets graph 0.02 * free[1], graph 0.02 * free[2], 0, 0
set style fill solid 0.3 border
eval axes
plot for [i = 1:methods] data index i - 1 every ::0::0 using 5:1:($6 - $5):(0) \
         with vectors nohead linestyle i dashtype 1 linewidth 1, \
     for [i = 1:methods] data index i - 1 every ::0::0 using 2:1:3:4:($1 - 0.3):($1 + 0.3) \
         with boxxyerror linestyle i dashtype 1 linewidth 1, \
     for [i = 1:methods] data index i - 1 every ::0::0 using 2:($1 - 0.3):(0):(0.6) \
         with vectors nohead linestyle i dashtype 1 linewidth 2.5, \
     for [i = 1:methods] data index i - 1 using 7:1 with points linestyle i pointtype 7 pointsize 0.25
