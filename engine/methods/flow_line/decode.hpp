#pragma once

#include <span>

#include "shoplab/model/timeline.hpp"

namespace shoplab {

/// Turns an order of jobs into a schedule, one stage at a time. The order holds at the first stage.
/// Each later stage takes the jobs as they become ready, and those that are ready together in the
/// order of the stage before. Every job goes to the machine that completes it first.
class StageByStage {
 public:
  /// Continues `timeline` with the given jobs, and calls `visit(operation)` for each operation.
  template <class Visit>
  void run(Timeline& timeline, std::span<const Job> sequence, const Visit& visit) {
    const FlowLine& line = timeline.line();
    order_.assign(sequence.begin(), sequence.end());
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      // In a permutation flow shop the jobs become ready in the order that they have.
      if (stage > 0 && !line.permutation()) sort_by_readiness(timeline);
      for (const Job job : order_) {
        if (!timeline.needs(job, stage)) continue;
        visit(timeline.append(job, stage, timeline.earliest_machine(job, stage)));
      }
    }
  }

 private:
  /// An insertion sort: it is stable, and a stage leaves the jobs nearly in order.
  void sort_by_readiness(const Timeline& timeline) {
    for (std::size_t next = 1; next < order_.size(); ++next) {
      const Job job = order_[next];
      const Time ready = timeline.job_free(job);
      std::size_t at = next;
      for (; at > 0 && timeline.job_free(order_[at - 1]) > ready; --at) order_[at] = order_[at - 1];
      order_[at] = job;
    }
  }

  Sequence order_;
};

/// The schedule that StageByStage makes of the sequence, or the sequence where that says it all.
Answer answer_for(Timeline timeline, Sequence sequence);

}  // namespace shoplab
