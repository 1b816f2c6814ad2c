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

std::string html_report(const Report& report) {
  std::string tables;
  for (const Table& table : report.tables)
    tables += part_html(table.title, notes_html(notes_of(table)), grids_of(table));
  std::string tests;
  for (const TestResult& test : report.tests)
    tests +=
        part_html(test.title, element("p", test.finding) + notes_html(test.notes), grids_of(test));
  const auto [highlights, figures] = galleries_html(report);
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
