#include "shoplab/analysis/tables/tests.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

/// A long list is in the table below.
std::string some_of(Words methods) {
  constexpr std::size_t most_named = 6;
  const std::size_t count = methods.size();
  if (count > most_named + 1) {
    methods.resize(most_named);
    methods.push_back(fmt::format("{} others", count - most_named));
  }
  return in_words(methods);
}

std::string assumptions_of(const Sample& sample, double level) {
  const Better better = sample.measure().better;
  return fmt::format(
      "The level is {}, and {}.", percent_text(level),
      better == Better::higher ? "higher is better"
      : better == Better::lower
          ? "lower is better"
          : "lower is taken as better, since the spec gives this quantity no direction");
}

void friedman_test(const Sample& sample, TestResult& result) {
  const Friedman test = friedman(sample.oriented_values(), result.level);
  const Words& methods = sample.methods();
  const std::vector<int> order =
      indices_by(methods.size(), [&](int method) { return test.mean_ranks[method]; });

  Rows ranks{{"method", "mean rank", "behind the first"}};
  Words close;
  for (const int method : order) {
    const double behind = test.mean_ranks[method] - test.mean_ranks[order[0]];
    ranks.rows.push_back({methods[method], test.mean_ranks[method], behind});
    if (method != order[0] && behind < test.critical_difference) close.push_back(methods[method]);
  }
  Rows summary{{"instances", "chi squared", "df", "p", "critical difference"},
               {{sample.instances(), test.chi_squared, std::ssize(methods) - 1, test.p_chi_squared,
                 test.critical_difference}}};
  if (test.p_exact) {
    summary.columns.emplace_back("p (exact)");
    summary.rows[0].emplace_back(*test.p_exact);
  } else if (sample.instances() < 10) {
    result.notes.emplace_back("With so few instances, the p-value from chi squared is rough.");
  }
  result.tables = {{"statistic", std::move(summary)}, {"ranks", std::move(ranks)}};

  const std::string scope =
      fmt::format("on {} ({})", counted(sample.instances(), "instance"), p_text(test.p()));
  if (test.p() >= result.level) {
    result.finding = fmt::format("The ranks show no difference between the methods {}.", scope);
  } else {
    result.finding =
        fmt::format("The methods differ {}: {} ranks first, {}.", scope, methods[order[0]],
                    close.empty() ? "ahead of every other by more than the critical difference"
                                  : "but within the critical difference of " + some_of(close));
  }
}

void wilcoxon_test(const Sample& sample, TestResult& result) {
  constexpr int most_for_all_pairs = 12;
  const Words& methods = sample.methods();
  std::vector<double> means(methods.size());
  for (int method = 0; method < std::ssize(methods); ++method) means[method] = sample.mean(method);
  // From the best to the worst.
  const std::vector<int> order = indices_by(
      methods.size(), [&](int method) { return sample.measure().oriented(means[method]); });
  const int focus = sample.baseline().value_or(order[0]);
  const bool all_pairs = !sample.baseline() && std::ssize(methods) <= most_for_all_pairs;

  const Columns values = sample.oriented_values();
  std::vector<std::pair<int, int>> pairs;
  std::vector<Wilcoxon> tests;
  std::vector<double> p_values;
  for (auto a = order.begin(); a != order.end(); ++a) {
    for (auto b = all_pairs ? a + 1 : order.begin(); b != order.end() && (all_pairs || *a == focus);
         ++b) {
      if (a == b) continue;
      pairs.emplace_back(*a, *b);
      p_values.push_back(tests.emplace_back(wilcoxon(values[*a], values[*b])).p);
    }
  }

  const std::vector<double> adjusted = holm(p_values);
  Rows rows{{"method", "against", "better", "tied", "worse", "W", "effect", "p", "p (Holm)"}};
  Words beaten;
  Words ahead;
  int differing = 0;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Wilcoxon& test = tests[i];
    rows.rows.push_back({methods[pairs[i].first], methods[pairs[i].second], test.lower,
                         sample.instances() - test.lower - test.higher, test.higher, test.statistic,
                         test.effect, test.p, adjusted[i]});
    if (adjusted[i] >= result.level) continue;
    ++differing;
    if (pairs[i].first == focus)
      (test.effect > 0 ? beaten : ahead).push_back(methods[pairs[i].second]);
  }
  result.tables = {{"pairs", std::move(rows)}};
  result.notes.emplace_back(
      "The effect is the rank-biserial correlation: 1 if the method is better wherever the two "
      "differ.");
  if (2 * std::pow(0.5, sample.instances()) * static_cast<double>(pairs.size()) >= result.level) {
    result.notes.emplace_back("These instances are too few for any difference to be significant.");
  }

  Words clauses;
  if (!beaten.empty())
    clauses.push_back("better than " + (beaten.size() > 1 && beaten.size() + 1 == methods.size()
                                            ? "every other method"
                                            : some_of(beaten)));
  if (!ahead.empty()) clauses.push_back("worse than " + some_of(ahead));
  result.finding = fmt::format(
      "After Holm's correction, {} of {} {}{}.", differing, counted(std::ssize(pairs), "pair"),
      differing == 1 ? "differs" : "differ",
      clauses.empty() ? "" : fmt::format(", and {} is {}", methods[focus], join(clauses, " but ")));
}

}  // namespace

std::string p_text(double p) { return p < 1e-4 ? "p < 0.0001" : fmt::format("p = {:.2g}", p); }

TestResult run_test(const TestSpec& spec, const Sample& sample) {
  const std::string_view name = spec.kind == TestKind::friedman   ? "Friedman's test"
                                : spec.kind == TestKind::wilcoxon ? "Wilcoxon's signed-rank tests"
                                                                  : "Analysis of variance";
  TestResult result{
      .kind = spec.kind,
      .title = spec.title.empty() ? fmt::format("{}: {}", name, sample.subject()) : spec.title,
      .notes = sample.notes(),
      .level = spec.level.value_or(usual_level)};
  if (sample.instances() < 2) {
    result.finding = "There is no test, since it needs two finished instances at least.";
  } else if (spec.kind == TestKind::anova) {
    anova_test(spec, sample, result);
  } else if (sample.methods().size() < 2) {
    result.finding = "There is no test, since it needs two methods at least.";
  } else {
    result.notes.push_back(assumptions_of(sample, result.level));
    (spec.kind == TestKind::friedman ? friedman_test : wilcoxon_test)(sample, result);
  }
  return result;
}

}  // namespace shoplab
