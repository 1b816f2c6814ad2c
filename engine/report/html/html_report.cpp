#include "shoplab/report/documents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "shoplab/core/text.hpp"
#include "shoplab/report/gnuplot.hpp"
#include "shoplab/report/html/html.hpp"
#include "shoplab/report/templates.hpp"
#include "shoplab/report/wording.hpp"

namespace shoplab {
namespace {

std::string part_html(const std::string& title, const std::string& words,
                      const std::string& grids) {
  return fmt::format("<section>{}{}{}</section>\n", element("h3", title), words, abreast(grids));
}

std::string tests_html(std::span<const TestResult> tests) {
  std::string html;
  for (const TestResult& test : tests) {
    std::string grids;
    for (const Grid& grid : grids_of(test)) grids += grid_html(grid);
    html += part_html(test.title, element("p", test.finding) + notes_html(test.notes), grids);
  }
  return abreast(html);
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

/// Of the highlights, and of the other figures.
std::array<std::string, 2> galleries_html(const Report& report) {
  std::vector<Figure> figures = report.highlights;
  figures.insert(figures.end(), report.figures.begin(), report.figures.end());
  if (figures.empty()) return {};
  if (!has_gnuplot()) return {"", element("p", gnuplot_advice)};
  std::array<std::string, 2> html;
  for (std::size_t index = 0; const std::string& figure : figures_html(figures))
    html[index++ < report.highlights.size() ? 0 : 1] += figure;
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

std::string tables_html(std::span<const Table> tables, const CellLink& link) {
  std::string html;
  for (const Table& table : tables) {
    std::string grids;
    for (const Grid& grid : grids_of(table)) {
      const auto of_cell = [&](std::size_t row, std::size_t column) {
        const auto origin = grid.origins.find({row, column});
        return link && origin != grid.origins.end()
                   ? link(std::get<Comparison>(table.content), origin->second)
                   : "";
      };
      grids += grid_html(grid, {of_cell});
    }
    html += part_html(table.title, notes_html(notes_of(table)), grids);
  }
  return abreast(html);
}

std::string report_html(const Report& report, const CellLink& link) {
  const auto [highlights, figures] = galleries_html(report);
  const std::vector<std::pair<std::string_view, std::string>> sections{
      {"Verdicts", claims_html(report)},
      {"Figures", figures},
      {"Tables", tables_html(report.tables, link)},
      {"Tests", tests_html(report.tests)},
      {"Spec", folded(report.spec.path, element("pre", report.spec.text))},
      {"Provenance", grid_html(grid_of(report.provenance, true))}};

  std::string head = report.description.empty() ? "" : element("p", report.description);
  head += headline_html(report) + element("p", overview(report), "note");
  head += warnings_html(shortfall_lines(report));
  std::string links;
  std::string body;
  for (const auto& [name, html] : sections) {
    if (html.empty()) continue;
    links += fmt::format("<a href=\"#{}\">{}</a>\n", lower_case(name), name);
    body += fmt::format("<h2 id=\"{}\">{}</h2>\n{}", lower_case(name), name, html);
  }
  return fmt::format("{}<nav>\n{}</nav>\n{}{}", head, links, highlights, body);
}

std::string html_report(const Report& report) {
  return page(report.experiment, report_html(report, {}));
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
