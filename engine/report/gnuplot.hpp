#pragma once

#include <span>
#include <string>
#include <vector>

#include "shoplab/analysis/figures/figure.hpp"

namespace shoplab {

inline constexpr std::string_view gnuplot_advice =
    "Figures need gnuplot; on Debian and Ubuntu, install the package gnuplot-nox.";

bool has_gnuplot();

/// "03-box": a name that is safe in any file system and in LaTeX. `index` counts from 0.
std::string figure_name(const Figure& figure, std::size_t index);

/// For each figure that has a series, writes NAME.dat and NAME.gp into the folder and, if there is
/// gnuplot, NAME.svg and NAME.pdf.
void write_figures(std::span<const Figure> figures, const std::string& folder);

/// The bytes of each picture, or none for a figure without a series; `format` is "svg" or "pdf". It
/// needs gnuplot.
std::vector<std::string> draw(std::span<const Figure> figures, const std::string& format);

/// Two lines of a script. `axes` has the commands that give the axes their scale and their limits,
/// and no more tics than there is room for. `free` is 1 for each end that has no limit: left,
/// right, top and bottom. They hold nothing but numbers. `width` is in pixels.
std::string axis_variables(const Figure& figure, int width);

}  // namespace shoplab
