eval rows
set xrange [x_min:x_min + (x_max - x_min) * 1.005]
set bmargin at screen 80.0 / height
set label 1 at graph 0.5, screen 38.0 / height
set key at screen 0.53, screen 24.0 / height top center vertical maxrows 1 Left reverse samplen 1.5
# The key names each part that is there, but for the operations and the dividers.
if ((sum [part = 2:9] (points[part] > 0)) > 4) { set key font small samplen 0.8 width -2 }
# Tol's (2021) light colours, on which black numbers can be read.
array job_colours[8] = [0x77AADD, 0xEE8866, 0xEEDD88, 0xFFAABB, 0x99DDFF, 0x44BB99, 0xBBCC33, 0xAAAA00]
fits(from, to, job) = (to - from) / (x_max - x_min) * (width - 53 - category_width) > 2 + 5.8 * strlen(sprintf('%d', job))
named(part) = points[part] > 0 ? name_of[part] : ''
number(job) = job > 0 ? sprintf('%d', job) : ''
eval axes
plot data index 6 using 2:1:2:3:($1 - 0.24):($1 + 0.24) with boxxyerror \
         fillstyle pattern 1 linecolor rgb '#555555' linewidth 0.4 title named(7), \
     data index 7 using 2:1:2:3:($1 - 0.4):($1 + 0.4) with boxxyerror \
         fillstyle solid noborder linecolor rgb '#D0D0D0' title named(8), \
     data index 2 using 2:1:2:3:($1 - 0.06):($1 + 0.06) with boxxyerror \
         fillstyle solid noborder linecolor rgb '#D55E00' title named(3), \
     data index 8 using 2:1:2:3:($1 - 0.12):($1 + 0.12) with boxxyerror \
         fillstyle solid noborder linecolor rgb '#0072B2' title named(9), \
     data index 1 using 2:1:2:3:($1 - 0.24):($1 + 0.24) with boxxyerror \
         fillstyle solid noborder linecolor rgb '#555555' title named(2), \
     data index 0 using 2:1:2:3:($1 - 0.4):($1 + 0.4):(job_colours[$4 >= 1 ? int($4 - 1) % 8 + 1 : 1]) with boxxyerror \
         fillstyle solid border linecolor rgb 'white' fillcolor rgb variable linewidth 0.4 notitle, \
     data index 0 using ($4 >= 1 && fits($2, $3, $4) ? ($2 + $3) / 2 : NaN):1:(number($4)) with labels font small notitle, \
     data index 3 using (has_failures ? $2 : NaN):1:2:3:($1 + 0.26):($1 + 0.5) with boxxyerror \
         fillstyle solid noborder linecolor rgb 'black' title (has_failures ? named(4) : ''), \
     data index 3 using (has_failures ? NaN : $2):1:2:3:($1 - 0.4):($1 + 0.4) with boxxyerror \
         fillstyle pattern 2 linecolor rgb 'black' title (has_failures ? '' : named(4)), \
     data index 3 using (has_failures ? NaN : $2):(0.4):(0):(categories + 0.2) with vectors nohead dashtype 2 linecolor rgb 'black' notitle, \
     data index 9 using (x_min):1:((x_max - x_min) * 1.005):(0) with vectors nohead linecolor rgb '#555555' notitle, \
     data index 4 using 2:($1 + 0.3) with points pointtype 8 pointsize 0.7 linecolor rgb '#0072B2' title named(5), \
     data index 5 using 2:($1 + 0.3) with points pointtype 9 pointsize 0.7 linecolor rgb '#D55E00' title named(6), \
     for [part = 4:5] data index part using ($4 > 0 ? $2 : NaN):($1 - 0.2):(number($4)) with labels font small notitle
