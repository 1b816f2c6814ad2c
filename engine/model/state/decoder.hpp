#pragma once

#include "shoplab/model/timeline.hpp"

#include <cstddef>
#include <span>
#include <vector>

namespace shoplab {

/// Turns an order of jobs into its earliest schedule in one factory of a flow line. Every operation
/// goes to the machine that completes it first. Each function continues `timeline` with the given
/// jobs, and calls `visit(operation)` for each operation, on a machine in order of time.
class Decoder {
 public:
  template <class Visit>
  void run(Timeline& timeline, std::span<const Job> sequence, const Visit& visit) {
    const FlowLine& line = timeline.line();
    if (line.rules().resources.link_machines()) [[unlikely]] {
      by_start(timeline, sequence);
      release(visit);
    } else if (line.rules().ties_operations() ||
               (line.permutation() && line.rules().flow != Flow::no_idle)) {
      job_by_job(timeline, sequence, visit);
    } else {
      stage_by_stage(timeline, sequence, visit);
    }
  }

  /// The order holds at every stage. It leaves the machines' idle time in.
  template <class Visit>
  void job_by_job(Timeline& timeline, std::span<const Job> sequence, const Visit& visit) {
    const FlowLine& line = timeline.line();
    for (const Job job : sequence) {
      if (line.rules().ties_operations()) {
        of_job_.resize(line.stages());
        Operation* end = of_job_.data();
        append_job(timeline, job, [&](const Operation& op) { *end++ = op; });
        const std::span route(of_job_.data(), end);
        for (auto at = std::ssize(route) - 1; at > 0; --at) timeline.tie(route[at - 1], route[at]);
        for (const Operation& op : route) visit(op);
      } else {
        append_job(timeline, job, visit);
      }
    }
  }

 private:
  template <class Visit>
  static void append_job(Timeline& timeline, Job job, const Visit& visit) {
    const FlowLine& line = timeline.line();
    const int stages = line.stages();
    if (line.permutation() && !timeline.resumed()) {
      for (Stage stage = 0; stage < stages; ++stage) visit(timeline.append(job, stage, stage));
      return;
    }
    for (Stage stage = 0; stage < stages; ++stage) {
      if (timeline.needs(job, stage)) visit(timeline.append(job, stage));
    }
  }

  /// The order holds at the first stage. Each later stage takes the jobs as they become ready, and
  /// those that are ready together in the order of the stage before.
  template <class Visit>
  void stage_by_stage(Timeline& timeline, std::span<const Job> sequence, const Visit& visit) {
    const FlowLine& line = timeline.line();
    const bool no_idle = line.rules().flow == Flow::no_idle;
    order_.assign(sequence.begin(), sequence.end());
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      if (stage > 0 && !line.permutation()) sort_by_readiness(timeline);
      for (const Job job : order_) {
        if (!timeline.needs(job, stage)) continue;
        const Operation op =
            line.permutation() ? timeline.append(job, stage, stage) : timeline.append(job, stage);
        no_idle ? open_.push_back(op) : visit(op);
      }
      if (!no_idle) continue;
      close_gaps(timeline, stage);
      release(visit);
    }
  }

  template <class Visit>
  void release(const Visit& visit) {
    for (const Operation& op : open_) visit(op);
    open_.clear();
  }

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

  void close_gaps(Timeline& timeline, Stage stage);
  /// Job by job or stage by stage, a resource would serve one to its end before it turned to the
  /// next. So of the stages' next operations, the one goes that can start first. It fills `open_`.
  void by_start(Timeline& timeline, std::span<const Job> sequence);

  Sequence order_;
  // Operations that may still move.
  Schedule of_job_;
  Schedule open_;
  std::vector<const Operation*> next_on_machine_;
};

/// The orders between the `next_factory` marks of a sequence.
std::vector<Sequence> factory_orders(std::span<const Job> sequence);

/// Gives each job in turn to the factory that would complete it first (Naderi and Ruiz, 2010), and
/// marks where each factory's order ends.
Sequence share_out(const FlowLine& line, const Sequence& jobs);

}  // namespace shoplab
