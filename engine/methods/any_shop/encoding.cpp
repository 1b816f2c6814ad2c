#include "shoplab/methods/any_shop/encoding.hpp"

#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/kernels/timetable.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/precedence_graph.hpp"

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
      : search_(&search), view_(problem.instance), objective_(problem.objective) {
    for (Job job = 0; job < shop().jobs(); ++job) {
      for (int step = 0; step < shop().operations(job); ++step) operations_.emplace_back(job, step);
    }
  }

  int size() const override { return shop().operations(); }
  Time cost(const Genes& genes) override {
    const Time cost = schedule_cost(shop(), decode(genes), objective_);
    if (search_->record(cost)) best_ = schedule_;
    return cost;
  }
  Answer best() const override { return best_; }

 private:
  const JobShop& shop() const { return view_.shop(); }

  /// Each operation as soon as all before it are there.
  void put_in_order(const Genes& genes) {
    order_.clear();
    seen_.assign(shop().jobs(), 0);
    awaited_ = graph_.predecessors();
    for (int& count : awaited_) ++count;  // for its own gene
    for (const int gene : genes) {
      const Job job = operations_[gene].first;
      const int index =
          shop().routing() == JobShop::Routing::chain ? shop().index(job, seen_[job]++) : gene;
      std::size_t done = order_.size();
      if (--awaited_[index] == 0) order_.push_back(index);
      for (; done < order_.size(); ++done) {
        for (const int next : graph_.after(order_[done])) {
          if (--awaited_[next] == 0) order_.push_back(next);
        }
      }
    }
  }

  const Schedule& decode(const Genes& genes) {
    put_in_order(genes);
    if (!shop().rules().ties_operations()) {
      state_ = start_;
      std::ranges::transform(order_, schedule_.begin(), [&](int index) {
        return state_.append(operations_[index].first, operations_[index].second);
      });
      return schedule_;
    }
    JobRoutes routes;
    std::ranges::fill(seen_, -1);  // each job's place among them
    for (const int index : order_) {
      const auto [job, operation] = operations_[index];
      if (seen_[job] < 0) {
        seen_[job] = static_cast<int>(routes.size());
        routes.push_back({job});
      }
      routes[seen_[job]].operations.push_back(operation);
    }
    return schedule_ = timetable(shop(), routes, *search_);
  }

  Search* search_;
  AsJobShop view_;
  Objective objective_;
  PrecedenceGraph graph_{shop()};
  ShopState<JobShop> start_{shop()};
  ShopState<JobShop> state_ = start_;
  Schedule schedule_ = Schedule(shop().operations());
  Schedule best_;
  std::vector<std::pair<Job, int>> operations_;
  std::vector<int> order_;
  std::vector<int> seen_;
  std::vector<int> awaited_;
};

}  // namespace

Encoding::Genes Encoding::random(Rng& rng) const {
  Genes genes = first_indices(size());
  shuffle(genes, rng);
  return genes;
}

Refusal Encoding::refusal(const Problem& problem) {
  return std::holds_alternative<JobShop>(problem.instance) ? AsJobShop::refusal(problem)
                                                           : Refusal();
}

std::unique_ptr<Encoding> encoding_of(const Problem& problem, Search& search) {
  if (std::holds_alternative<FlowLine>(problem.instance))
    return std::make_unique<JobOrder>(problem, search);
  return std::make_unique<OperationOrder>(problem, search);
}

}  // namespace shoplab
