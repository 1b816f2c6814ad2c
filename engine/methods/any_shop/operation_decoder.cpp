#include "shoplab/methods/any_shop/operation_decoder.hpp"

#include "shoplab/methods/job_shop/kernels/timetable.hpp"

namespace shoplab {

OperationDecoder::OperationDecoder(const Instance& instance, Search& search)
    : search_(&search), view_(instance) {
  for (Job job = 0; job < shop().jobs(); ++job) {
    for (int step = 0; step < shop().operations(job); ++step) operations_.emplace_back(job, step);
  }
}

/// Each operation as soon as all before it are there.
void OperationDecoder::put_in_order(std::span<const int> genes) {
  order_.clear();
  seen_.assign(shop().jobs(), 0);
  if (shop().routing() == JobShop::Routing::chain && shop().data().precedences.empty()) {
    for (const int gene : genes)
      order_.push_back(shop().index(operations_[gene].first, seen_[operations_[gene].first]++));
    return;
  }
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

const Schedule& OperationDecoder::decode(std::span<const int> genes, std::span<const int> choices) {
  put_in_order(genes);
  if (!shop().rules().ties_operations()) {
    state_ = start_;
    std::ranges::transform(order_, schedule_.begin(), [&](int index) {
      const auto [job, operation] = operations_[index];
      if (choices.empty()) return state_.append(job, operation);
      const auto [machine, time] = shop().choices(job, operation)[choices[index]];
      const Time start = state_.earliest_start(job, operation, machine);
      return state_.place({job, operation, machine, start, start + time});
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

}  // namespace shoplab
