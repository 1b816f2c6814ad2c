// LR(x) of Liu and Reeves (2001), for flow time. It appends the job with the least index: the idle
// time that it causes, and its completion with that of an average job after it.

#include <algorithm>
#include <tuple>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/plain_flow_shops.hpp"

namespace shoplab {
namespace {

class Appending {
 public:
  explicit Appending(const Timeline& start)
      : line_(&start.line()),
        left_(start.jobs_left()),
        timeline_(start),
        work_left_(line_->stages()) {
    for (const Job job : left_)
      std::ranges::transform(work_left_, line_->processing(job), work_left_.begin(), std::plus());
  }

  const Sequence& sequence() const { return sequence_; }
  const Sequence& left() const { return left_; }

  /// The index, then the weighted idle time, which breaks its ties.
  std::tuple<double, double, Job> index_of(Job job) const {
    const double n = line_->jobs();
    const double m = line_->stages();
    const auto k = static_cast<double>(sequence_.size());
    double idle = 0;
    double done = 0;
    double average_done = 0;
    for (Stage stage = 0; stage < line_->stages(); ++stage) {
      const double j = stage + 1;
      const double time = line_->processing(job, stage);
      const auto free = static_cast<double>(timeline_.machine_free(stage));
      idle += m / (j + k * (m - j) / std::max(n - 2, 1.0)) * std::max(done - free, 0.0);
      done = std::max(done, free) + time;
      average_done =
          std::max(average_done, done) + (work_left_[stage] - time) / std::max(n - k - 1, 1.0);
    }
    return {(n - k - 2) * idle + done + average_done, idle, job};
  }

  void append(Job job) {
    for (Stage stage = 0; stage < line_->stages(); ++stage) {
      timeline_.append(job, stage, stage);
      work_left_[stage] -= line_->processing(job, stage);
    }
    sequence_.push_back(job);
    std::erase(left_, job);
  }

 private:
  const FlowLine* line_;
  Sequence sequence_;
  Sequence left_;
  Timeline timeline_;
  std::vector<double> work_left_;
};

Solution lr(const Problem& problem, Rng& /*rng*/, Search& search) {
  const Timeline start = problem.start();
  const FlowLine& line = start.line();
  const int x = problem.params.has("x") ? problem.params.integer("x") : line.jobs() / line.stages();
  const Appending empty(start);
  Sequence firsts = empty.left();
  std::ranges::sort(firsts, {}, [&](Job job) { return empty.index_of(job); });

  Evaluator evaluator(start, {problem.objective});
  Sequence best;
  for (const Job first : std::span(firsts).first(std::clamp(x, 1, line.jobs()))) {
    Appending partial = empty;
    for (partial.append(first); !partial.left().empty(); search.allow_interrupt()) {
      auto least = partial.index_of(partial.left().front());
      for (const Job job : partial.left()) least = std::min(least, partial.index_of(job));
      partial.append(std::get<Job>(least));
    }
    if (best.empty() || evaluator.cost(partial.sequence()) < evaluator.cost(best))
      best = partial.sequence();
  }
  return {best};
}

}  // namespace

[[gnu::cold]] void add_lr(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "lr",
      .summary = "LR(x), for flow time: appends the job with the least index, from each of the x "
                 "best first jobs.",
      .citation = "Liu and Reeves (2001)",
      .revision = 1,
      .parameters = {{.name = "x",
                      .type = type::Integer{1, limits::jobs},
                      .help = "sequences that it builds; if left out, jobs over machines"}},
      .solve = lr,
      .handles = plain_flow_shops(),
  });
}

}  // namespace shoplab
