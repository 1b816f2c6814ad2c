# `gnuplot {{name}}.gp` draws {{name}}.svg from {{name}}.dat, and with -e "kind='pdf'" a PDF.
set encoding utf8
data = '{{name}}.dat'
{{variables}}
if (!exists('kind')) { kind = 'svg' }
if (kind eq 'pdf') {
  set terminal pdfcairo size (1.0 * width / per_inch)in, (1.0 * height / per_inch)in font 'Arial,14' noenhanced \
      fontscale 50.0 / per_inch linewidth 100.0 / per_inch pointscale 100.0 / per_inch
  small = ',10'
  set pointsize 0.7
} else {
  set terminal svg size width, height font 'Arial,13' noenhanced background 'white'
  small = ',10'
}
set output '{{name}}.' . kind

# The colours of Okabe and Ito (2008), then of Tol (2021), which readers with any colour vision
# tell apart. Marks and dashes vary too. A method has the same style in every figure.
array palette[11] = [0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x000000, \
                     0x999933, 0x882255, 0x332288, 0x999999]
array marks[6] = [7, 5, 9, 13, 11, 6]
# Beyond those, hues go round by the golden angle, so that no colour comes twice.
colour(style) = style < 11 ? palette[style + 1] \
                : hsv2rgb(style * 0.381966 - floor(style * 0.381966), 0.55 + 0.2 * (style % 3), 0.9 - 0.3 * (style % 2))
do for [i = 1:methods] {
  set style line i linecolor rgb colour(style_of[i]) linewidth 1.8 \
      pointtype marks[style_of[i] % 6 + 1] pointsize (kind eq 'pdf' ? 0.55 : 0.75) \
      dashtype 1 + style_of[i] / 4 % 3
}
set border 3 linecolor rgb '#666666'
set tics nomirror out scale 0.5 textcolor rgb '#222222'
set grid back linetype 1 linecolor rgb '#E4E4E4' linewidth 0.6
set xtics offset 0, 0.3
set format '%.8g'
set autoscale noextend
# Label 1 stands in for the label of the x axis, whose own place differs between terminals.
set label 1 x_label at graph 0.5, screen (18.0 + 20 * key_rows) / height center
set ylabel y_label
set rmargin at screen 1 - 28.8 / width
set tmargin at screen 1 - 14.0 / height
set key at screen 0.53, screen (4.0 + 20 * key_rows) / height top center vertical \
    maxrows (key_rows > 0 ? key_rows : 1) Left reverse samplen 2 spacing 1.02
set bmargin at screen (58.0 + 20 * key_rows + upright * category_width) / height

# For figures with a row for each category, the first on top.
rows = "unset key; set yrange [categories + 0.6:0.4]; set ytics () scale 0; set grid noytics; \
        set for [i = 1:categories] ytics add (category[i] i); \
        set lmargin at screen (category_width + 24.0 + 24 * (strlen(y_label) > 0)) / width; set bmargin at screen 56.0 / height; \
        set label 1 at graph 0.5, screen 14.0 / height"

{{plot}}
