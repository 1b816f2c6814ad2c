#include "shoplab/analysis/verdicts/evaluator.hpp"

#include <algorithm>
#include <atomic>

#include "shoplab/core/error.hpp"
#include "shoplab/process/cores.hpp"

namespace shoplab {

ClaimEvaluator::ClaimEvaluator(const CopiedViews& views, std::span<const Estimate> estimates)
    : rows_(static_cast<double>(views.rows)) {
  constexpr int most_threads = 4;  // each holds the study in memory once more
  while (std::ssize(workers_) < std::min(available_threads(), most_threads)) {
    Worker& worker = workers_.emplace_back(Worker{ResampledViews(views)});
    for (const Estimate& estimate : estimates)
      worker.queries.push_back(worker.views.sql().prepare(estimate.sql));
  }
}

std::vector<ClaimEvaluator::Values> ClaimEvaluator::on(const std::vector<Draw>& draws,
                                                       std::span<const std::size_t> indices) {
  std::vector<Values> values(draws.size(), Values(indices.size()));
  std::atomic<std::size_t> next = 0;
  in_parallel(indices.empty() ? 0 : workers_.size(), [&](std::size_t own) {
    auto& [views, queries] = workers_[own];
    for (std::size_t at = next++; at < draws.size(); at = next++) {
      views.fill(draws[at]);
      for (std::size_t i = 0; i < indices.size(); ++i) {
        views.sql().renew();
        try {
          values[at][i] = as_number(queries[indices[i]].with().first_value());
        } catch (const InputError&) {
          values[at][i] = std::nullopt;
        }
      }
    }
  });
  return values;
}

std::vector<Moments> ClaimEvaluator::spreads_on(const std::vector<Draw>& draws,
                                                std::span<const std::size_t> indices) {
  std::vector<Moments> spreads(indices.size());
  for (const Values& values : on(draws, indices)) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (const std::optional<double>& value = values[i]) spreads[i].add(*value);
    }
  }
  return spreads;
}

int ClaimEvaluator::affordable_draws(double share) const {
  constexpr double rows_in_all_draws = 40'000;
  constexpr int fewest = 20;
  constexpr int most = 400;
  return std::clamp(static_cast<int>(rows_in_all_draws / (share * rows_ + 1)),
                    share < 1 ? 2 * fewest : fewest, most);
}

}  // namespace shoplab
