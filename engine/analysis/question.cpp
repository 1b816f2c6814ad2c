#include "shoplab/analysis/question.hpp"

#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/load.hpp"
#include "shoplab/spec/report/directions.hpp"
#include "shoplab/spec/report/latex_labels.hpp"
#include "shoplab/spec/report/report_check.hpp"
#include "shoplab/store/sql_files.hpp"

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

void note_unknown_metrics(Question& question, const Connection& db,
                          const StoredExperiment& experiment) {
  const auto note = [&](const std::string& name, std::string_view user) {
    if (name.empty() || has_extra(db, experiment, name)) return;
    const auto meant = nearest_name(name, extra_names(db, experiment));
    const std::string line = fmt::format("no run has the metric {}, which {} names{}", name, user,
                                         meant ? "; did you mean " + *meant + "?" : "");
    add_once(question.cautions, line);
  };
  for (const Placed& metric : question.spec.maximised) note(metric.text, "`maximise`");
  for (const Measure* measure : question.spec.measures()) note(measure->own_metric, "a measure");
}

/// Tables leave such an instance out for all methods. SQL's avg leaves out only the runs that lose.
void note_undefined_deviations(Question& question, const Connection& db,
                               const StoredExperiment& experiment) {
  const auto takes_rpd = [](const Placed& sql) { return has_word(sql.text, "rpd"); };
  if (std::ranges::none_of(question.spec.claims, takes_rpd, &ClaimSpec::sql) &&
      std::ranges::none_of(question.spec.tables, [&](const TableSpec& table) {
        return table.sql && takes_rpd(*table.sql);
      }))
    return;
  const std::int64_t instances =
      db.prepare(store_sql("zero-bests")).with(experiment.name).first_integer().value_or(0);
  if (instances > 0)
    question.cautions.push_back(
        fmt::format("on {} the best value is 0, so there `scores.rpd` is null for the runs that "
                    "miss it, and SQL "
                    "that averages it flatters them; add `WHERE best <> 0`",
                    counted(instances, "instance")));
}

}  // namespace

Question question_for(const Connection& db, const StoredExperiment& experiment,
                      const std::optional<TextFile>& other) {
  Question question{read_report_spec(parse_yaml(experiment.spec)), experiment.settings};
  if (other) ask_instead(question, db, experiment, *other);
  ReportSpec& spec = question.spec;
  add_defaults(spec, experiment);
  for (Measure* measure : experiment.checker.empty() ? std::vector<Measure*>() : spec.measures()) {
    const std::optional<Measure> of_metric = as_of_checker(*measure);
    if (of_metric && has_extra(db, experiment, of_metric->own_metric)) *measure = *of_metric;
  }
  if (settle_directions(spec, experiment.objective, experiment.maximises))
    question.cautions.push_back(fmt::format(
        "a measure says that a higher {0} is better, but the runs were made to minimise it, and "
        "rpd, wins and success rates take the lowest as the best{1}",
        experiment.objective,
        experiment.checker.empty()
            ? ""
            : "; to maximise a checker's metric, name it under the checker's `maximise`"));
  note_unknown_metrics(question, db, experiment);
  note_undefined_deviations(question, db, experiment);
  return question;
}

}  // namespace shoplab
