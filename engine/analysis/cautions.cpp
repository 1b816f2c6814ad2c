#include "shoplab/analysis/cautions.hpp"

#include <fmt/format.h>

#include "shoplab/core/json.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/metrics.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

void add_searches(Words& lines, const Connection& db, const std::string& experiment) {
  Statement rows = db.prepare(store_sql("doubtful-searches"));
  for (rows.with(experiment); rows.step();) {
    if (rows.integer(1) > 0) {
      const double most = rows.number(3).value_or(0);
      lines.push_back(
          fmt::format("{}: {} went over the budget in seconds{}, and what {} found late counts "
                      "(see `results.over_budget`)",
                      rows.text(0), counted(rows.integer(1), "run"),
                      most >= 1.05 ? fmt::format(", up to {:.1f} times as long", most) : "",
                      rows.integer(1) > 1 ? "they" : "it"));
    }
    if (!rows.text(2).starts_with("[\"")) continue;
    const Value parts = value_from_json(rows.text(2));
    if (const auto* words = std::get_if<Words>(&parts))
      lines.push_back(fmt::format("{}: the program's own word, which is not checked: {}",
                                  rows.text(0), in_words(*words)));
  }
}

void add_some(Words& lines, const Words& found, std::string_view what) {
  constexpr std::ptrdiff_t most_listed = 5;
  lines.insert(lines.end(), found.begin(),
               found.begin() + std::min(std::ssize(found), most_listed));
  if (std::ssize(found) > most_listed)
    lines.push_back(
        fmt::format("and {} more {}", with_commas(std::ssize(found) - most_listed), what));
}

Words lines_of(const Connection& db, std::string_view query, const std::string& experiment) {
  return db.prepare(store_sql(query)).with(experiment).first_column();
}

void add_clocks(Words& lines, const Connection& db, const std::string& experiment) {
  Words on_wall;
  Words on_cpu;
  Statement rows = db.prepare(store_sql("clocks"));
  for (rows.with(experiment); rows.step();)
    (rows.text(0) == "wall" ? on_wall : on_cpu).emplace_back(rows.text(1));
  if (on_cpu.empty()) return;
  if (!on_wall.empty())
    lines.push_back(fmt::format(
        "the methods had different clocks, so equal seconds are not equal work: the wall clock for "
        "{}, and CPU time for {}",
        in_words(on_wall), in_words(on_cpu)));
  add_some(lines, lines_of(db, "short-of-cpu", experiment), "methods that had less CPU time");
}

void add_unlisted_files(Words& lines, const Connection& db, const std::string& experiment) {
  Words found;
  Statement rows = db.prepare(store_sql("unlisted-files"));
  for (rows.with(experiment); rows.step();)
    found.push_back(
        fmt::format("{}: it read {}, which is not under `files`, so its runs may be of "
                    "several versions of that file",
                    rows.text(0), rows.text(1).substr(rows.text(1).rfind('/') + 1)));
  add_some(lines, found, "such files (see `extras.unlisted_files`)");
}

}  // namespace

std::vector<std::string> cautions_of(const Connection& db, const StoredExperiment& experiment) {
  Words lines = lines_of(db, "guessed-rows", experiment.name);
  if (const Record& checker = experiment.checker; !checker.empty()) {
    const std::string name =
        checker.has("command") ? join(checker.words("command"), " ") : to_text(checker["function"]);
    lines.push_back(
        experiment.is_raw
            ? fmt::format("the answers were checked and measured by {} alone, and not by shoplab",
                          name)
            : fmt::format(
                  "the schedules were checked by shoplab, and then checked and measured by {}",
                  name));
    if (!experiment.is_raw && experiment.aims.empty())
      add_some(lines, lines_of(db, "blind-methods", experiment.name), "");
  }
  if (experiment.objective.find(name_of(Objective::total_earliness_tardiness)) != std::string::npos)
    add_some(lines, lines_of(db, "lost-waiting", experiment.name), "");
  if (experiment.has_searches)
    add_some(lines, lines_of(db, "mixed-environments", experiment.name),
             "methods with several environments");
  if (!experiment.aims.empty())
    add_some(lines, lines_of(db, "front-doubts", experiment.name), "such methods");
  if (experiment.some_have_best_known)
    add_some(lines, lines_of(db, "records", experiment.name), "instances with a new best value");
  add_some(lines, wrong_bounds(db, experiment.name), "wrong bounds, which `shoplab verify` lists");
  for (const std::string& label : experiment.unchecked)
    lines.push_back(label + ": its values are published ones, and unchecked");
  for (const std::string& label : experiment.clairvoyant)
    lines.push_back(label + ": it was shown the future, which no method in a real shop is");
  if (!experiment.unchecked.empty())
    add_some(lines, lines_of(db, "impossible-quotes", experiment.name),
             "published values below a lower bound");
  if (experiment.has_searches)
    add_some(lines, lines_of(db, "one-factory", experiment.name), "such methods");
  if (experiment.has_searches) add_searches(lines, db, experiment.name);
  if (experiment.has_searches) add_clocks(lines, db, experiment.name);
  if (experiment.has_searches || !experiment.checker.empty())
    add_unlisted_files(lines, db, experiment.name);
  return lines;
}

}  // namespace shoplab
