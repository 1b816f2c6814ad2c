#include "shoplab/methods/any_shop/encoding.hpp"

#include "shoplab/methods/any_shop/operation_decoder.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

class JobOrder final : public Encoding {
 public:
  JobOrder(const Problem& problem, Search& search)
      : search_(&search), start_(problem.start()), evaluator_(start_, {problem.objective}) {}

  int size() const override { return start_.line().jobs() + start_.line().rules().factories - 1; }
  Time cost(const Genes& genes) override {
    const Time cost = evaluator_.cost(sequence_of(genes));
    if (search_->record(cost)) best_ = sequence_;
    return cost;
  }
  Answer best() const override { return answer_for(start_, best_); }

 private:
  const Sequence& sequence_of(const Genes& genes) {
    sequence_ = genes;
    std::ranges::replace_if(
        sequence_, [&](int gene) { return gene >= start_.line().jobs(); }, next_factory);
    return sequence_;
  }

  Search* search_;
  Timeline start_;
  Evaluator evaluator_;
  Sequence sequence_;
  Sequence best_;
};

class OperationOrder final : public Encoding {
 public:
  OperationOrder(const Problem& problem, Search& search)
      : search_(&search), decoder_(problem.instance, search), objective_(problem.objective) {}

  int size() const override { return decoder_.shop().operations(); }
  Time cost(const Genes& genes) override {
    const Schedule& schedule = decoder_.decode(genes);
    const Time cost = schedule_cost(decoder_.shop(), schedule, objective_);
    if (search_->record(cost)) best_ = schedule;
    return cost;
  }
  Answer best() const override { return best_; }

 private:
  Search* search_;
  OperationDecoder decoder_;
  Objective objective_;
  Schedule best_;
};

}  // namespace

Encoding::Genes Encoding::random(Rng& rng) const {
  Genes genes = first_indices(size());
  shuffle(genes, rng);
  return genes;
}

Refusal Encoding::refusal(const Problem& problem) {
  return std::holds_alternative<JobShop>(problem.instance) ||
                 rules_of(problem.instance).resources.any()
             ? AsJobShop::refusal(problem)
             : Refusal();
}

void cross(Encoding::Genes& child, const Encoding::Genes& other, Rng& rng) {
  const int one_point = rng.below(std::ssize(child) + 1);
  const int other_point = rng.below(std::ssize(child) + 1);
  const std::span<int> between(child.begin() + std::min(one_point, other_point),
                               std::abs(one_point - other_point));
  std::vector<bool> is_between(child.size());
  for (const int gene : between) is_between[gene] = true;
  std::ranges::copy_if(other, between.begin(), [&](int gene) { return is_between[gene]; });
}

std::unique_ptr<Encoding> encoding_of(const Problem& problem, Search& search) {
  if (std::holds_alternative<FlowLine>(problem.instance))
    return std::make_unique<JobOrder>(problem, search);
  return std::make_unique<OperationOrder>(problem, search);
}

}  // namespace shoplab
