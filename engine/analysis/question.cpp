#include "shoplab/analysis/question.hpp"

#include <fmt/format.h>

#include "shoplab/analysis/defaults.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/spec/directions.hpp"
#include "shoplab/spec/latex_labels.hpp"
#include "shoplab/spec/load.hpp"
#include "shoplab/spec/report_check.hpp"

namespace shoplab {
namespace {

void ask_instead(Question& question, const Connection& db, const StoredExperiment& experiment,
                 const TextFile& other) {
  const YamlNode root = parse_yaml(other);
  if (root.kind != YamlNode::Kind::map ||
      (root.find("report") == nullptr && root.find("claims") == nullptr &&
       root.find("methods") == nullptr))
    root.fail(
        "this file has neither `report` nor `claims`; tables, tests and figures go under `report`");
  require_spec_keys(root);
  ReportSpec spec = read_report_spec(root);
  if (root.find("description") == nullptr) spec.description = question.spec.description;
  for (const Placed& metric : spec.maximised) {
    if (metric.text == experiment.objective && !experiment.maximises)
      throw InputError(
          metric.where,
          fmt::format("the stored runs were made to minimise {}; to maximise it, run the spec",
                      metric.text));
  }
  spec.maximised.insert(spec.maximised.end(), question.spec.maximised.begin(),
                        question.spec.maximised.end());
  check_report(spec,
               {experiment.settings, stored_budgets(db, experiment), stored_factors(db, experiment),
                experiment.objective, experiment.maximises, !experiment.checker.empty()});
  relabel(question.methods, root);
  question.spec = std::move(spec);
}

}  // namespace

Question question_for(const Connection& db, const StoredExperiment& experiment,
                      const std::optional<TextFile>& other) {
  Question question{read_report_spec(parse_yaml(experiment.spec)), experiment.settings};
  if (other) ask_instead(question, db, experiment, *other);
  ReportSpec& spec = question.spec;
  add_defaults(spec, experiment);
  for (Measure* measure : experiment.checker.empty() ? std::vector<Measure*>() : spec.measures()) {
    const std::optional<Measure> of_metric = as_mean_of_metric(*measure);
    if (of_metric && has_extra(db, experiment, of_metric->own_metric)) *measure = *of_metric;
  }
  if (settle_directions(spec, experiment.objective, experiment.maximises))
    question.cautions.push_back(fmt::format(
        "a measure says that a higher {0} is better, but it is the objective, so deviations and "
        "best values take the lowest; a checker's `maximise: [{0}]` turns them all",
        experiment.objective));
  for (const Placed& metric : spec.maximised) {
    if (!has_extra(db, experiment, metric.text))
      question.cautions.push_back(
          fmt::format("no run has the metric {}, which `maximise` names", metric.text));
  }
  return question;
}

}  // namespace shoplab
