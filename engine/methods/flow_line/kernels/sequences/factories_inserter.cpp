#include "shoplab/methods/flow_line/kernels/permutations/setup_table.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/inserter.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace shoplab {
namespace {

class FactoriesInserter final : public Inserter {
 public:
  FactoriesInserter(const Timeline& start, const Criterion& criterion, Search* search)
      : start_(start),
        criterion_(criterion),
        search_(search),
        evaluator_(start, criterion),
        setups_(std::make_shared<SetupTable>(start.line())) {}

  Placement best_placement(Job job, Ties ties) override {
    follow_sequence();
    std::optional<std::pair<Score, Score>> best;  // of all factories, and of the job's own
    Placement placement;
    bool tried_empty = false;
    int offset = 0;
    for (const Factory& factory : factories_) {
      const int first = std::exchange(offset, offset + factory.jobs->size() + 1);
      if (factory.jobs->size() == 0 && std::exchange(tried_empty, true)) continue;
      const auto [position, own] = factory.jobs->best_placement(job, ties);
      const std::pair scores(total_with(factory, own), own);
      if (best && scores >= *best) continue;
      best = scores;
      placement = {first + position, scores.first};
    }
    return placement;
  }

 private:
  using Score = Criterion::Score;
  struct Factory {
    std::unique_ptr<Inserter> jobs;
    std::optional<Score> score{};  ///< until its jobs change
  };

  void inserted(int position) override {
    const Job job = sequence()[position];
    if (Factory* factory = factory_at(position, job)) factory->jobs->insert(job, position);
  }

  void removed(Job job, int position) override {
    if (Factory* factory = factory_at(position, job)) factory->jobs->remove(position);
  }

  /// The one that a change is about to touch, and the position within it. After a mark has changed,
  /// there is none until follow_sequence.
  Factory* factory_at(int& position, Job job) {
    in_step_ = in_step_ && job != next_factory;
    if (!in_step_) return nullptr;
    Factory* factory = factories_.data();
    for (; position > factory->jobs->size(); ++factory) position -= factory->jobs->size() + 1;
    factory->score.reset();
    return factory;
  }

  void follow_sequence() {
    if (!std::exchange(in_step_, true)) {
      const std::vector<Sequence> orders = factory_orders(sequence());
      factories_.resize(orders.size());
      for (auto order = orders.begin(); Factory & factory : factories_) {
        if (!factory.jobs)
          factory.jobs = one_factory_inserter(start_, criterion_, search_, setups_);
        if (factory.jobs->sequence() != *order) factory.score.reset();
        factory.jobs->assign(*order++);
      }
    }
    for (Factory& factory : factories_) {
      if (!factory.score) factory.score = factory.jobs->score();
      if (!factory.score) factory.score = evaluator_.score(factory.jobs->sequence());
    }
  }

  Score total_with(const Factory& changed, Score total) const {
    const bool maximum = definition_of(criterion_.objective).tally == Tally::maximum;
    for (const Factory& other : factories_) {
      if (&other != &changed)
        total = maximum ? std::max(total, *other.score) : total + *other.score;
    }
    return total;
  }

  Timeline start_;
  Criterion criterion_;
  Search* search_;
  Evaluator evaluator_;
  std::shared_ptr<SetupTable> setups_;
  bool in_step_ = false;  ///< the factories have the sequence's orders
  std::vector<Factory> factories_;
};

}  // namespace

std::unique_ptr<Inserter> factories_inserter(const Timeline& start, const Criterion& criterion,
                                             Search* search) {
  return std::make_unique<FactoriesInserter>(start, criterion, search);
}

}  // namespace shoplab
