#include "shoplab/analysis/labels.hpp"

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {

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

std::string marked_label(std::string label, const Words& unchecked, const Words& clairvoyant) {
  if (contains(unchecked, label)) return label + " (unchecked)";
  if (contains(clairvoyant, label) && !has_word(label, "clairvoyant")) label += " (clairvoyant)";
  return label;
}

void mark_labels(Comparison& comparison, const Report& report) {
  for (std::size_t method = 0; std::string & label : comparison.methods) {
    if (contains(report.clairvoyant, label)) comparison.clairvoyant.push_back(method);
    label = marked_label(label, {}, report.clairvoyant);
    ++method;
  }
  if (comparison.baseline)
    comparison.baseline = marked_label(*comparison.baseline, {}, report.clairvoyant);
}

void mark_labels(Figure& figure, const Report& report) {
  const auto mark = [&](std::string& label) {
    label = marked_label(label, report.unchecked, report.clairvoyant);
  };
  for (Series& series : figure.series) mark(series.label);
  std::ranges::for_each(figure.categories, mark);
}

}  // namespace shoplab
