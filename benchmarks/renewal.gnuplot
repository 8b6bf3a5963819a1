# Draws the table of knapsack_benchmark. Usage: gnuplot -c renewal.gnuplot TABLE > PLOT.svg
set terminal svg size 720,420 font "sans-serif,13" background "white" noenhanced
set logscale x 2
set logscale y
set xrange [64:65536]
set yrange [0.1:200]
set xtics 64,4 format "%.0f"
set xlabel "T"
set ylabel "Speed-up over the direct loop"
set grid
set key left top reverse Left
set arrow from 2000, graph 0 to 2000, graph 1 nohead dashtype 2
set label "The paper's crossover, T = 2,000" at 2150, 0.14
plot ARG1 using 1:2 with lines linewidth 2.5 linecolor "#0072b2" title "Punctual, default", \
     ARG1 using 1:3 with lines dashtype 2 linecolor "#0072b2" title "Punctual, METHOD_ZERO_DELAY", \
     ARG1 using 1:4 with lines linewidth 1.5 linecolor "#d55e00" title "The paper's scheme on FFTW", \
     1 linecolor "black" notitle
