#include "shoplab/analysis/verdicts/published_figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

using CellsBySubject = std::map<std::string, std::vector<Cell>>;

void add_published_cells(const Comparison& comparison, CellsBySubject& cells) {
  for (const Comparison::Group& group : comparison.groups) {
    for (const std::vector<Cell>& of_method : group.cells) {
      for (std::size_t measure = 0; measure < of_method.size(); ++measure) {
        if (of_method[measure].value && of_method[measure].published)
          cells[comparison.measures[measure].heading].push_back(of_method[measure]);
      }
    }
  }
}

Figure scatter_of(const std::string& subject, const std::vector<Cell>& cells) {
  Figure figure{.kind = FigureKind::published,
                .title = "Measured against published: " + subject,
                .caption = fmt::format("{}. On the line, the two are equal.",
                                       counted(std::ssize(cells), "value")),
                .x_label = "published",
                .y_label = "measured",
                .columns = {"published", "measured"},
                .series = {{"agrees", 0}, {"differs", 3}, {"not judged", 10}}};
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  for (const Cell& cell : cells) {
    const std::vector point{cell.published.value_or(0), cell.value.value_or(0)};
    figure.series[!cell.agrees ? 2 : *cell.agrees ? 0 : 1].points.push_back(point);
    least = std::min({least, point[0], point[1]});
    most = std::max({most, point[0], point[1]});
  }
  std::erase_if(figure.series, [](const Series& series) { return series.points.empty(); });
  figure.numbers = {
      {"least", least}, {"most", most}, {"logarithmic", least > 0 && most > 30 * least ? 1 : 0}};
  return figure;
}

}  // namespace

std::vector<Figure> published_figures(const Report& report) {
  constexpr std::size_t most_figures = 2;
  CellsBySubject cells;
  for (const Table& table : report.tables) {
    if (const auto* comparison = std::get_if<Comparison>(&table.content))
      add_published_cells(*comparison, cells);
  }
  const bool has_cells = !cells.empty();
  for (const Claim& claim : report.claims) {
    if (!has_cells && claim.measured && claim.spec.published &&
        claim.verdict != ClaimVerdict::not_run)
      cells["claims"].push_back(
          {claim.measured, claim.spec.published, claim.verdict == ClaimVerdict::reproduced});
  }
  std::vector<std::pair<std::string, std::vector<Cell>>> subjects(cells.begin(), cells.end());
  sort_stably(subjects, std::greater(), [](const auto& subject) { return subject.second.size(); });
  subjects.resize(std::min(subjects.size(), most_figures));
  std::vector<Figure> figures;
  for (const auto& [subject, some] : subjects) {
    // A few cells beside many would only distract.
    if (10 * some.size() >= subjects.front().second.size())
      figures.push_back(scatter_of(subject, some));
  }
  return figures;
}

}  // namespace shoplab
