#include "shoplab/methods/flow_line/kernels/evaluator.hpp"

#include "shoplab/methods/flow_line/kernels/inserter.hpp"

namespace shoplab {
namespace {

class GeneralInserter final : public Inserter {
 public:
  GeneralInserter(const Timeline& start, const Criterion& criterion)
      : evaluator_(start, criterion) {}

  Placement best_placement(Job job, Ties ties) override {
    Sequence candidate = sequence();
    candidate.insert(candidate.begin(), job);
    return least(ties, [&](int position) {
      if (position > 0) std::swap(candidate[position - 1], candidate[position]);
      return evaluator_.score(candidate);
    });
  }

 private:
  void inserted(int /*position*/) override {}
  void removed(Job /*job*/, int /*position*/) override {}

  Evaluator evaluator_;
};

}  // namespace

Criterion::Score Evaluator::score(std::span<const Job> sequence) {
  const FlowLine& line = start_.line();
  timeline_ = start_;
  Time gap = 0;
  if (criterion_.weighs_gap()) {
    last_on_machine_.assign(line.machines(), std::nullopt);
    decoder_.run(timeline_, sequence, [&](const Operation& op) {
      std::optional<Operation>& last = last_on_machine_[op.machine];
      if (last) gap += op.start - last->end - line.setup(op.operation, last->job, op.job);
      last = op;
    });
  } else {
    decoder_.run(timeline_, sequence, [](const Operation& /*op*/) {});
  }

  return criterion_.score(add_costs(0, sequence), gap, static_cast<int>(sequence.size()));
}

Time Evaluator::cost(std::span<const Job> sequence) {
  timeline_ = start_;
  decoder_.run(timeline_, sequence, [](const Operation& /*op*/) {});
  return add_costs(add_costs(0, sequence), finished_);
}

Time Evaluator::add_costs(Time cost, std::span<const Job> jobs) const {
  const FlowLine& line = start_.line();
  for (const Job job : jobs) {
    const Time completion = timeline_.job_free(job);
    if (criterion_.objective == Objective::makespan) {
      cost = std::max(cost, completion);
    } else if (criterion_.objective == Objective::total_tardiness) {
      cost += std::max<Time>(0, completion - line.due_date(job));
    } else {
      cost += completion;
    }
  }
  return cost;
}

std::unique_ptr<Inserter> general_inserter(const Timeline& start, const Criterion& criterion) {
  return std::make_unique<GeneralInserter>(start, criterion);
}

}  // namespace shoplab
