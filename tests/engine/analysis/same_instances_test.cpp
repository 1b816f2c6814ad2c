// Over random patterns of failed, unsupported and undefined runs, against a plain reading of the
// rows.

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/core/hash.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/database.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

bool happens(const Problem& problem, std::uint64_t what, int one_in) {
  return Hasher().add(problem.params.integer("salt")).add(what).hash64() % one_in == 0;
}

/// Fails in some runs, refuses some sizes, and often lacks its extra.
Method erratic(const std::string& name, bool is_stochastic) {
  return {.name = name,
          .parameters = {{"salt", type::Integer{}, 0}, {"one_in", type::Integer{}, 10}},
          .stochastic = is_stochastic,
          .refuses =
              [](const Problem& problem) {
                return happens(problem, size_of(problem.instance).jobs,
                               2 * problem.params.integer("one_in"))
                           ? Refusal("no")
                           : std::nullopt;
              },
          .solve =
              [](const Problem& problem, Rng& rng, Search& /*search*/) {
                const std::uint64_t run =
                    rng.next() + std::get<FlowLine>(problem.instance).data().processing.front();
                if (happens(problem, run, problem.params.integer("one_in")))
                  throw std::runtime_error("lost");
                Sequence order(size_of(problem.instance).jobs);
                std::iota(order.begin(), order.end(), 0);
                if (happens(problem, run + 1, 2)) std::ranges::reverse(order);
                const bool lacks_it =
                    happens(problem, run + 2, 2 * problem.params.integer("one_in"));
                return Solution{
                    order, lacks_it ? Record() : Record{{"x", static_cast<std::int64_t>(run % 7)}}};
              }};
}

struct PlainRun {
  std::string status;
  std::optional<double> value;
  std::optional<double> x;
};
using PlainInstance = std::map<std::string, std::vector<PlainRun>>;

double plain_measure(int measure, double value, double best, double x) {
  if (measure != 1) return measure == 0 ? value : x;
  return value == best ? 0 : 100 * (value / best - 1);
}

/// The mean value, deviation and extra of each method; nothing where the instance is left out.
std::map<std::string, std::optional<double>> plain_means(PlainInstance methods,
                                                         const std::string& missing, int measure) {
  std::vector<double> values;
  double worst_x = 0;
  for (auto& [label, runs] : methods) {
    for (const PlainRun& run : runs) {
      if (run.status == "unsupported" || (!run.value && missing == "drop")) return {};
      if (!run.value) continue;
      if (!run.x && measure == 2) return {};
      values.push_back(*run.value);
      worst_x = std::max(worst_x, run.x.value_or(0));
    }
    if (missing == "keep") std::erase_if(runs, [](const PlainRun& run) { return !run.value; });
    if (runs.empty()) return {};
  }
  if (values.empty()) return {};
  const auto [best, worst] = std::ranges::minmax(values);
  if (measure == 1 && best == 0 && worst > 0) return {};
  std::map<std::string, std::optional<double>> means;
  for (const auto& [label, runs] : methods) {
    double sum = 0;
    for (const PlainRun& run : runs)
      sum += plain_measure(measure, run.value.value_or(worst), best, run.x.value_or(worst_x));
    means[label] = sum / static_cast<double>(runs.size());
  }
  return means;
}

class SameInstances : public testing::Test {
 protected:
  SameInstances() {
    study.catalog.methods.push_back(erratic("erratic", true));
    study.catalog.methods.push_back(erratic("steady", false));
  }

  Comparison table(const std::string& keys) const {
    const TextFile question{"q.yaml", "report: {tests: [], tables: [{" + keys + "}]}"};
    return std::get<Comparison>(
        analyse(study.database, study.catalog, "study", {.spec = question}).tables[0].content);
  }

  std::map<std::string, PlainInstance> rows() const {
    std::map<std::string, PlainInstance> instances;
    for (const auto& row :
         open_for_reading(study.database)
             .prepare(
                 "SELECT instance, method, status, value, json_extract(extras, '$.x') FROM results")
             .all_rows()
             .rows)
      instances[to_text(row[0])][to_text(row[1])].push_back(
          {to_text(row[2]), as_number(row[3]), as_number(row[4])});
    return instances;
  }

  /// Gives how many instances the measure leaves out.
  int expect_plain_cells(const Comparison::Group& all, const std::string& missing,
                         int measure) const {
    std::map<std::string, double> sums;
    int covered = 0;
    const auto instances = rows();
    for (const auto& [name, methods] : instances) {
      const auto means = plain_means(methods, missing, measure);
      covered += means.empty() ? 0 : 1;
      for (const auto& [label, mean] : means) sums[label] += mean.value();
    }
    for (int method = 0; method < 3; ++method) {
      const Cell& cell = all.cells.at(method)[measure];
      EXPECT_EQ(cell.instances, covered);
      EXPECT_NEAR(cell.value.value_or(0) * covered,
                  sums[std::string(1, static_cast<char>('a' + method))], 1e-6);
    }
    return static_cast<int>(instances.size()) - covered;
  }

  Study study;
};

TEST_F(SameInstances, TheCellsOfARowCoverThem) {
  Rng rng(1);
  int left_out = 0;
  for (int round = 0; round < 12; ++round) {
    study.run(
        fmt::format("seed: {0}\nreplicates: 3\nobjective: total_tardiness\n"
                    "instances: {{generator: flowshop, jobs: [2, 3, 4, 5], machines: 2, count: 6, "
                    "due_factor: 1.7}}\n"
                    "methods: [{{use: erratic, salt: {0}, label: a}}, {{use: erratic, salt: {1}, "
                    "label: b}}, {{use: steady, salt: {2}, label: c}}]",
                    rng.below(1000), 1000 + rng.below(1000), rng.below(1000)));
    for (const std::string missing : {"drop", "keep", "worst"}) {
      SCOPED_TRACE(fmt::format("round {}, {}", round, missing));
      const Comparison result =
          table("by: jobs, show: [mean_value, mean_rpd, mean_extras.x], missing: " + missing);
      for (int measure = 0; measure < 3; ++measure) {
        left_out += expect_plain_cells(result.groups.back(), missing, measure);
        for (const Comparison::Group& row : result.groups)
          EXPECT_EQ(std::pair(row.cells[0][measure].instances, row.cells[1][measure].instances),
                    std::pair(row.cells[2][measure].instances, row.cells[2][measure].instances));
      }
    }
  }
  EXPECT_GT(left_out, 300);
}

TEST_F(SameInstances, AColumnMoreChangesNoVerdictOfACellThatItLeavesAlone) {
  Rng rng(2);
  std::map<std::optional<bool>, int> verdicts;
  for (int round = 0; round < 24; ++round) {
    study.run(
        fmt::format("replicates: {}\ninstances: {}\nmethods: [{{use: erratic, salt: {}, one_in: "
                    "60, label: a}}, {{use: steady, one_in: 60, salt: {}, label: b}},"
                    " {{use: {}, salt: {}, one_in: 25, label: c}}]",
                    1 + round % 3,
                    round % 2 == 0 ? "{generator: taillard, names: ta001..ta008}"
                                   : "{generator: flowshop, jobs: 20, machines: 5, count: 8}",
                    rng.below(1000), rng.below(1000), rng.below(2) == 0 ? "erratic" : "steady",
                    1000 + rng.below(1000)));
    const std::string keys =
        fmt::format("show: [mean_value, mean_best_value, mean_rpd], missing: {}, ",
                    Words{"drop", "keep", "worst"}[rng.below(3)]);
    const auto own = table(keys + "methods: [a, b]").groups.back().cells;
    if (own.size() < 2) continue;
    const auto published = [&](const std::string& more) {
      Words rows;
      for (const std::string name : {"mean_value", "mean_best_value", "mean_rpd"}) {
        const auto near = [&](int method) {
          return own[method][rows.size()].value.value_or(0) * (1 + 0.02 * (round % 5));
        };
        rows.push_back(
            fmt::format("{}: {{all: [{:.2f}, {:.2f}{}]}}", name, near(0), near(1), more));
      }
      return "published: {" + join(rows, ", ") + "}";
    };
    const auto without = table(keys + "methods: [a, b], " + published("")).groups.back().cells;
    const auto with = table(keys + published(", ~")).groups.back().cells;
    for (int cell = 0; cell < 6; ++cell) {
      const Cell& before = without[cell / 3][cell % 3];
      const Cell& after = with[cell / 3][cell % 3];
      if (before.instances != after.instances || before.value != after.value) continue;
      EXPECT_EQ(before.agrees, after.agrees) << "round " << round << ", cell " << cell;
      ++verdicts[before.agrees];
    }
  }
  EXPECT_GT(verdicts[true], 10);
  EXPECT_GT(verdicts[false], 10);
}

}  // namespace
}  // namespace shoplab::test
