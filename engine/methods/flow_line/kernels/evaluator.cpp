#include "shoplab/methods/flow_line/kernels/evaluator.hpp"

#include "shoplab/methods/flow_line/kernels/inserter.hpp"

namespace shoplab {
namespace {

class GeneralInserter final : public Inserter {
 public:
  GeneralInserter(const FlowLine& line, const Criterion& criterion) : evaluator_(line, criterion) {}

  int best_position(Job job, Ties ties) override {
    Sequence candidate = sequence();
    candidate.insert(candidate.begin(), job);
    return least(ties, [&](int position) {
      if (position > 0) std::swap(candidate[position - 1], candidate[position]);
      return evaluator_.score(candidate);
    });
  }

 private:
  void inserted(int /*position*/) override {}

  Evaluator evaluator_;
};

}  // namespace

Criterion::Score Evaluator::score(std::span<const Job> sequence) {
  const FlowLine& line = empty_.line();
  timeline_ = empty_;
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

  Time cost = 0;
  for (const Job job : sequence) {
    const Time completion = timeline_.job_free(job);
    if (criterion_.objective == Objective::makespan) {
      cost = std::max(cost, completion);
    } else if (criterion_.objective == Objective::total_tardiness) {
      cost += std::max<Time>(0, completion - line.due_date(job));
    } else {
      cost += completion;
    }
  }
  return criterion_.score(cost, gap, static_cast<int>(sequence.size()));
}

std::unique_ptr<Inserter> general_inserter(const FlowLine& line, const Criterion& criterion) {
  return std::make_unique<GeneralInserter>(line, criterion);
}

}  // namespace shoplab
