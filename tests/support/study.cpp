#include "support/study.hpp"

#include <algorithm>
#include <numeric>

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/spec/load.hpp"
#include "shoplab/store/database.hpp"

namespace shoplab::test {
namespace {

Sequence in_order(const Problem& problem) {
  Sequence sequence(size_of(problem.instance).jobs);
  std::iota(sequence.begin(), sequence.end(), 0);
  return sequence;
}

Solution rotate(const Problem& problem, Rng& /*rng*/, Search& /*search*/) {
  Sequence sequence = in_order(problem);
  std::ranges::rotate(sequence,
                      sequence.begin() + problem.params.integer("rotate") % std::ssize(sequence));
  return {answer_for(problem.start(), sequence), {{"first", sequence[0] + 1}}};
}

Solution shuffle(const Problem& problem, Rng& rng, Search& search) {
  Sequence sequence = in_order(problem);
  Sequence best = sequence;
  while (search.next_iteration()) {
    for (int i = 1; i < std::ssize(sequence); ++i)
      std::swap(sequence[i], sequence[rng.below(i + 1)]);
    const Verdict verdict = check(problem.instance, schedule_of(problem.instance, sequence));
    if (search.record(verdict.metrics.value().makespan)) best = sequence;
  }
  return {best};
}

bool has_fault(const Problem& problem, const std::string& fault) {
  return problem.params.text("fault") == fault &&
         size_of(problem.instance).jobs > problem.params.integer("above");
}

Solution faulty(const Problem& problem, Rng& /*rng*/, Search& /*search*/) {
  if (has_fault(problem, "throw")) throw std::runtime_error("out of ideas");
  Sequence sequence = in_order(problem);
  if (has_fault(problem, "infeasible")) sequence.pop_back();
  return {sequence};
}

}  // namespace

Study::Study() : catalog(test::catalog()) {
  catalog.methods.push_back(
      {.name = "in-order", .parameters = {{"rotate", type::Integer{}, 0}}, .solve = rotate});
  catalog.methods.push_back(
      {.name = "shuffle", .stochastic = true, .budget = Budget{.iterations = 3}, .solve = shuffle});
  catalog.methods.push_back(
      {.name = "faulty",
       .parameters = {{"fault", type::Choice{{"throw", "infeasible", "refuse"}}, "throw"},
                      {"above", type::Integer{}, 0}},
       .refuses =
           [](const Problem& problem) {
             return has_fault(problem, "refuse") ? Refusal("too many jobs") : std::nullopt;
           },
       .solve = faulty});
}

Plan Study::load(const std::string& spec) const {
  return load_plan({"study.yaml", spec}, catalog, {scratch.folder()});
}

RunSummary Study::run(const std::string& spec, RunOptions options) const {
  options.quiet = true;
  return run_plan(open_for_writing(database), catalog, load(spec), options, stop);
}

std::string Study::query(const std::string& sql) const { return query_text(database, sql); }

Report Study::report(const std::string& name) const { return analyse(database, catalog, name); }

std::string query_text(const std::string& database, const std::string& sql) {
  std::vector<std::string> lines;
  for (const auto& row : open_for_reading(database).prepare(sql).all_rows().rows) {
    std::vector<std::string> cells;
    for (const Value& cell : row) cells.push_back(to_text(cell));
    lines.push_back(join(cells, "|"));
  }
  return join(lines, "\n");
}

std::string rows_without_times(const std::string& database) {
  return query_text(database,
                    "SELECT run_id, experiment, instance, method, replicate, seed, status, "
                    "stop_reason, objective, value,"
                    " makespan, total_flowtime, mean_flowtime, total_tardiness, idle_gap, "
                    "lower_bound, best_known, jobs,"
                    " stages, machines, factors, params, extras, algorithm, budget FROM results "
                    "ORDER BY 2, 3, 4, 5");
}

}  // namespace shoplab::test
