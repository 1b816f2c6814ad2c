#include "shoplab/analysis/labels.hpp"

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

/// Tells whether the method is.
bool mark_if_clairvoyant(std::string& label, const Report& report) {
  if (!contains(report.clairvoyant, label)) return false;
  if (!has_word(label, "clairvoyant")) label += " (clairvoyant)";
  return true;
}

}  // namespace

Report report_on(const StoredExperiment& stored) {
  return {.experiment = stored.name,
          .objective = stored.objective,
          .instances = stored.instances,
          .planned_runs = stored.runs,
          .methods = stored.methods,
          .settings = stored.settings,
          .unchecked = stored.unchecked,
          .clairvoyant = stored.clairvoyant,
          .spec = stored.spec};
}

Entrants entrants_of(const Report& report, Words finished, bool maximises) {
  Words failed;
  for (const Shortfall& shortfall : report.shortfalls) {
    if (is_failure(shortfall.status)) failed.push_back(shortfall.method);
  }
  return {report.methods,  std::move(finished), std::move(failed), report.unchecked,
          report.settings, maximises,           report.clairvoyant};
}

void mark_labels(Comparison& comparison, const Report& report) {
  for (std::size_t method = 0; method < comparison.methods.size(); ++method) {
    if (mark_if_clairvoyant(comparison.methods[method], report))
      comparison.clairvoyant.push_back(method);
  }
  if (comparison.baseline) mark_if_clairvoyant(*comparison.baseline, report);
}

void mark_labels(Figure& figure, const Report& report) {
  const auto mark = [&](std::string& label) {
    label += contains(report.unchecked, label) ? " (unchecked)" : "";
    mark_if_clairvoyant(label, report);
  };
  for (Series& series : figure.series) mark(series.label);
  std::ranges::for_each(figure.categories, mark);
}

}  // namespace shoplab
