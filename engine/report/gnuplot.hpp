#pragma once

#include <optional>
#include <string>

#include "shoplab/analysis/figure.hpp"

namespace shoplab {

inline constexpr std::string_view gnuplot_advice =
    "Figures need gnuplot; on Debian and Ubuntu, install the package gnuplot-nox.";

bool has_gnuplot();

/// "03-box": a name that is safe in any file system and in LaTeX. `index` counts from 0.
std::string figure_name(const Figure& figure, std::size_t index);

/// Writes NAME.dat and NAME.gp into the folder and, if there is gnuplot, NAME.svg and NAME.pdf.
void write_figure(const Figure& figure, const std::string& folder, const std::string& name);

/// The bytes of a picture; `format` is "svg" or "pdf". It needs gnuplot.
std::string draw(const Figure& figure, const std::string& format);

}  // namespace shoplab
