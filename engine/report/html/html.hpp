// The pieces that reports and served pages are made of. A parameter named `html` goes in as it is,
// and any other text is escaped.

#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "shoplab/report/grid.hpp"

namespace shoplab {

std::string html_text(std::string_view text);

/// For a URL: every byte but the plainly harmless ones as %XX.
std::string percent_encoded(std::string_view text);

std::string element(std::string_view tag, std::string_view text, std::string_view css_class = "");
std::string notes_html(const std::vector<std::string>& notes);
std::string folded(std::string_view summary, const std::string& html);

/// They stand side by side as far as the page has room.
std::string abreast(const std::string& html);

/// Plain text where the URL is empty.
std::string link_html(std::string_view url, std::string_view text);

/// The URLs that a grid leads to, or "".
struct GridLinks {
  std::function<std::string(std::size_t row, std::size_t column)> of_cell{};
  std::function<std::string(std::size_t column)> of_heading{};
  bool folds = true;  ///< a long grid is closed until it is asked for
};
std::string grid_html(const Grid& grid, const GridLinks& links = {});

/// The URL of the runs behind a cell, or "".
using CellLink = std::function<std::string(const Comparison&, const Grid::Origin&)>;

/// Each with its title and its notes.
std::string tables_html(std::span<const Table> tables, const CellLink& link);

/// All that stands under a report's title.
std::string report_html(const Report& report, const CellLink& link);

/// What a reader must not miss, in a box.
std::string warnings_html(const Words& lines);

/// As an image, a picture can neither run anything nor load anything.
std::string image_html(const Figure& figure, const std::string& svg);

/// Each with its title and its caption. It needs gnuplot.
Words figures_html(std::span<const Figure> figures);

}  // namespace shoplab
