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

std::string grid_html(const Grid& grid);

/// As an image, a picture can neither run anything nor load anything.
std::string image_html(const Figure& figure, const std::string& svg);

/// Each with its title and its caption. It needs gnuplot.
Words figures_html(std::span<const Figure> figures);

}  // namespace shoplab
