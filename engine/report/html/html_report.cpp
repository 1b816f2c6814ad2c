#include "shoplab/report/documents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/gnuplot.hpp"
#include "shoplab/report/grid.hpp"
#include "shoplab/report/templates.hpp"
#include "shoplab/report/wording.hpp"

namespace shoplab {
namespace {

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

/// For a URL: every byte but the plainly harmless ones as %XX.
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

std::string element(std::string_view tag, std::string_view text, std::string_view css_class = "") {
  return fmt::format("<{0}{1}>{2}</{0}>\n", tag,
                     css_class.empty() ? "" : fmt::format(" class=\"{}\"", css_class),
                     html_text(text));
}

std::string notes_html(const std::vector<std::string>& notes) {
  std::string html;
  for (const std::string& note : notes) html += element("p", note, "note");
  return html;
}

std::string cell_html(const Grid& grid, std::size_t row, std::size_t column) {
  constexpr std::size_t longest_unwrapped = 48;
  const std::string& cell = grid.rows[row][column];
  const bool is_best = grid.is_best(row, column);
  Words classes;
  if (grid.numeric[column]) classes.emplace_back(cell.ends_with(')') ? "number pair" : "number");
  if (!grid.numeric[column] && cell.size() > longest_unwrapped) classes.emplace_back("prose");
  if (grid.is_astray(row, column)) classes.emplace_back("pair astray");
  if (grid.is_matrix && is_best) classes.emplace_back("apart");
  const std::string style = classes.empty() ? "" : fmt::format(" class=\"{}\"", join(classes, " "));
  return fmt::format(
      "<td{}>{}</td>", style,
      is_best && !grid.is_matrix ? fmt::format("<b>{}</b>", html_text(cell)) : html_text(cell));
}

std::string folded(std::string_view summary, const std::string& html) {
  return fmt::format("<details>{}{}</details>\n", element("summary", summary), html);
}

std::string grid_html(const Grid& grid) {
  constexpr std::size_t longest_unfolded = 20;
  std::string html = "<div class=\"scrolls\" tabindex=\"0\"><table>\n<thead><tr>";
  for (const auto& [text, first, end] :
       grid.over.empty() ? std::vector<Grid::Span>() : grid.spans())
    html += text.empty() ? "<td></td>"
                         : fmt::format("<th class=\"span\" colspan=\"{}\">{}</th>\n", end - first,
                                       html_text(text));
  if (!grid.over.empty()) html += "</tr>\n<tr>";
  for (std::size_t column = 0; column < grid.headings.size(); ++column)
    html += element("th", grid.headings[column], grid.numeric[column] ? "number" : "");
  html += "</tr></thead>\n<tbody>\n";
  for (std::size_t row = 0; row < grid.rows.size(); ++row) {
    html += "<tr>";
    for (std::size_t column = 0; column < grid.headings.size(); ++column)
      html += cell_html(grid, row, column);
    html += "</tr>\n";
  }
  html += "</tbody></table></div>\n";
  std::string caption = grid.caption;
  if (grid.is_matrix) caption += ". Pairs that differ are in colour";
  if (grid.rows.size() > longest_unfolded)
    html = folded(counted(std::ssize(grid.rows), "row"), html);
  return fmt::format("<div>{}{}</div>\n", caption.empty() ? "" : element("p", caption, "caption"),
                     html);
}

/// They stand side by side as far as the page has room.
std::string abreast(const std::string& html) {
  return html.empty() ? "" : fmt::format("<div class=\"abreast\">\n{}</div>\n", html);
}

std::string part_html(const std::string& title, const std::string& words,
                      const std::vector<Grid>& grids) {
  std::string html;
  for (const Grid& grid : grids) html += grid_html(grid);
  return fmt::format("<section>{}{}{}</section>\n", element("h3", title), words, abreast(html));
}

std::string claims_html(const Report& report) {
  std::string html;
  for (const Claim& claim : report.claims) {
    html += fmt::format(
        "<li><div>{}{}</div><div>{}{}</div></li>\n",
        element("span", name_of(claim.verdict), fmt::format("verdict {}", name_of(claim.verdict))),
        claim.is_borderline ? element("span", "borderline", "verdict borderline") : "",
        element("p", statement(claim.spec)),
        element("p", fmt::format("{}. {}", evidence(claim), note_on(claim)), "note"));
  }
  return html.empty() ? "" : fmt::format("<ul class=\"claims\">\n{}</ul>\n", html);
}

/// As an image, a picture can neither run anything nor load anything.
std::string image_html(const Figure& figure, const std::string& svg) {
  if (figure.series.empty()) return "";
  return fmt::format(R"(<img alt="{}" src="data:image/svg+xml,{}">)", html_text(figure.title),
                     percent_encoded(svg));
}

/// Of the highlights, and of the other figures.
std::array<std::string, 2> figures_html(const Report& report) {
  std::vector<Figure> figures = report.highlights;
  figures.insert(figures.end(), report.figures.begin(), report.figures.end());
  if (figures.empty()) return {};
  if (!has_gnuplot()) return {"", element("p", gnuplot_advice)};
  const std::vector<std::string> pictures = draw(figures, "svg");
  std::array<std::string, 2> html;
  for (std::size_t index = 0; index < figures.size(); ++index) {
    const Figure& figure = figures[index];
    html[index < report.highlights.size() ? 0 : 1] +=
        fmt::format("<figure>{}{}{}</figure>\n", element("h3", figure.title),
                    image_html(figure, pictures[index]), element("figcaption", figure.caption));
  }
  for (std::string& part : html)
    part = part.empty() ? "" : fmt::format("<div class=\"figures\">\n{}</div>\n", part);
  return html;
}

/// Without published values, what the first test finds.
std::string headline_html(const Report& report) {
  const std::string verdict = verdict_line(report);
  if (!verdict.empty()) return element("p", verdict + '.', "headline");
  return report.tests.empty() ? "" : element("p", report.tests.front().finding, "headline");
}

std::string page(const std::string& title, const std::string& body) {
  return filled_template(
      "page.html",
      {{"title", html_text(title)}, {"style", filled_template("page.css")}, {"body", body}});
}

}  // namespace

std::string html_report(const Report& report) {
  std::string tables;
  for (const Table& table : report.tables)
    tables += part_html(table.title, notes_html(notes_of(table)), grids_of(table));
  std::string tests;
  for (const TestResult& test : report.tests)
    tests +=
        part_html(test.title, element("p", test.finding) + notes_html(test.notes), grids_of(test));
  const auto [highlights, figures] = figures_html(report);
  const std::vector<std::pair<std::string_view, std::string>> sections{
      {"Verdicts", claims_html(report)},
      {"Figures", figures},
      {"Tables", abreast(tables)},
      {"Tests", abreast(tests)},
      {"Spec", folded(report.spec.path, element("pre", report.spec.text))},
      {"Provenance", grid_html(grid_of(report.provenance, true))}};

  std::string head = report.description.empty() ? "" : element("p", report.description);
  head += headline_html(report) + element("p", overview(report), "note");
  std::string shortfalls;
  for (const std::string& line : shortfall_lines(report)) shortfalls += element("li", line);
  if (!shortfalls.empty()) head += fmt::format("<ul class=\"shortfalls\">\n{}</ul>\n", shortfalls);
  std::string links;
  std::string body;
  for (const auto& [name, html] : sections) {
    if (html.empty()) continue;
    links += fmt::format("<a href=\"#{}\">{}</a>\n", lower_case(name), name);
    body += fmt::format("<h2 id=\"{}\">{}</h2>\n{}", lower_case(name), name, html);
  }
  return page(report.experiment,
              fmt::format("{}<nav>\n{}</nav>\n{}{}", head, links, highlights, body));
}

std::string html_index(std::span<const Report> reports) {
  std::vector<Figure> figures;
  for (const Report& report : reports) {
    // Its published cells, or else its ranking, or else any figure.
    const auto published =
        std::ranges::find(report.highlights, FigureKind::published, &Figure::kind);
    const std::vector<Figure>& others =
        report.highlights.empty() ? report.figures : report.highlights;
    const bool has_cells = report.agreement().cells > 0 && published != report.highlights.end();
    figures.push_back(has_cells ? *published : others.empty() ? Figure() : others.front());
  }
  const Words pictures = has_gnuplot() ? draw(figures, "svg") : Words();
  std::string body;
  for (std::size_t index = 0; index < reports.size(); ++index) {
    const Report& report = reports[index];
    body += fmt::format("<figure><h3><a href=\"{}.html\">{}</a></h3>\n",
                        percent_encoded(report.experiment), html_text(report.experiment));
    body += headline_html(report);
    if (!pictures.empty() && !figures[index].series.empty())
      body += image_html(figures[index], pictures[index]) +
              element("p", figures[index].title + '.', "note");
    if (!report.description.empty()) body += element("p", report.description);
    body += element("p", overview(report), "note") + "</figure>\n";
  }
  return page("shoplab reports", fmt::format("<div class=\"figures index\">\n{}</div>\n", body));
}

}  // namespace shoplab
