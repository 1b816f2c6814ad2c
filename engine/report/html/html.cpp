#include "shoplab/report/html/html.hpp"

#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/gnuplot.hpp"

namespace shoplab {
namespace {

std::string cell_html(const Grid& grid, std::size_t row, std::size_t column, std::string_view url) {
  constexpr std::size_t longest_unwrapped = 48;
  const std::string& cell = grid.rows[row][column];
  const bool is_best = grid.is_best(row, column);
  Words classes;
  if (grid.numeric[column]) classes.emplace_back(cell.ends_with(')') ? "number pair" : "number");
  if (!grid.numeric[column] && cell.size() > longest_unwrapped) classes.emplace_back("prose");
  if (grid.is_astray(row, column)) classes.emplace_back("pair astray");
  if (grid.is_matrix && is_best) classes.emplace_back("apart");
  const std::string style = classes.empty() ? "" : fmt::format(" class=\"{}\"", join(classes, " "));
  const std::string html = link_html(url, cell);
  return fmt::format("<td{}>{}</td>", style,
                     is_best && !grid.is_matrix ? "<b>" + html + "</b>" : html);
}

}  // namespace

std::string html_text(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (contains(std::string_view("<>&\"'"), c)) {
      result += fmt::format("&#{};", int{c});
    } else {
      result += c;
    }
  }
  return result;
}

std::string percent_encoded(std::string_view text) {
  std::string result;
  for (const unsigned char c : text) {
    if (std::isalnum(c) != 0 || contains(std::string_view("-._,="), static_cast<char>(c))) {
      result += static_cast<char>(c);
    } else {
      constexpr std::string_view digits = "0123456789ABCDEF";
      result += {'%', digits[c / 16], digits[c % 16]};
    }
  }
  return result;
}

std::string element(std::string_view tag, std::string_view text, std::string_view css_class) {
  return fmt::format("<{0}{1}>{2}</{0}>\n", tag,
                     css_class.empty() ? "" : fmt::format(" class=\"{}\"", css_class),
                     html_text(text));
}

std::string notes_html(const std::vector<std::string>& notes) {
  std::string html;
  for (const std::string& note : notes) html += element("p", note, "note");
  return html;
}

std::string folded(std::string_view summary, const std::string& html) {
  return fmt::format("<details>{}{}</details>\n", element("summary", summary), html);
}

std::string link_html(std::string_view url, std::string_view text) {
  return url.empty() ? html_text(text)
                     : fmt::format("<a href=\"{}\">{}</a>", html_text(url), html_text(text));
}

std::string warnings_html(const Words& lines) {
  std::string items;
  for (const std::string& line : lines) items += element("li", line);
  return items.empty() ? "" : fmt::format("<ul class=\"shortfalls\">\n{}</ul>\n", items);
}

std::string grid_html(const Grid& grid, const GridLinks& links) {
  constexpr std::size_t longest_unfolded = 20;
  std::string html = "<div class=\"scrolls\" tabindex=\"0\"><table>\n<thead><tr>";
  for (const auto& [text, first, end] :
       grid.over.empty() ? std::vector<Grid::Span>() : grid.spans())
    html += text.empty() ? "<td></td>"
                         : fmt::format("<th class=\"span\" colspan=\"{}\">{}</th>\n", end - first,
                                       html_text(text));
  if (!grid.over.empty()) html += "</tr>\n<tr>";
  for (std::size_t column = 0; column < grid.headings.size(); ++column)
    html += fmt::format(
        "<th{}>{}</th>\n", grid.numeric[column] ? " class=\"number\"" : "",
        link_html(links.of_heading ? links.of_heading(column) : "", grid.headings[column]));
  html += "</tr></thead>\n<tbody>\n";
  for (std::size_t row = 0; row < grid.rows.size(); ++row) {
    html += "<tr>";
    for (std::size_t column = 0; column < grid.headings.size(); ++column)
      html += cell_html(grid, row, column, links.of_cell ? links.of_cell(row, column) : "");
    html += "</tr>\n";
  }
  html += "</tbody></table></div>\n";
  std::string caption = grid.caption;
  if (grid.is_matrix) caption += ". Pairs that differ are in colour";
  if (links.folds && grid.rows.size() > longest_unfolded)
    html = folded(counted(std::ssize(grid.rows), "row"), html);
  return fmt::format("<div>{}{}</div>\n", caption.empty() ? "" : element("p", caption, "caption"),
                     html);
}

std::string abreast(const std::string& html) {
  return html.empty() ? "" : fmt::format("<div class=\"abreast\">\n{}</div>\n", html);
}

std::string image_html(const Figure& figure, const std::string& svg) {
  if (figure.series.empty()) return "";
  return fmt::format(R"(<img alt="{}" src="data:image/svg+xml,{}">)", html_text(figure.title),
                     percent_encoded(svg));
}

Words figures_html(std::span<const Figure> figures) {
  Words all = draw(figures, "svg");
  for (std::size_t index = 0; const Figure& figure : figures) {
    std::string& html = all[index++];
    html = fmt::format("<figure>{}{}{}</figure>\n", element("h3", figure.title),
                       image_html(figure, html), element("figcaption", figure.caption));
  }
  return all;
}

}  // namespace shoplab
