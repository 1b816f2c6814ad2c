#include "shoplab/methods/flow_line/kernels/sequences/sequence_timing.hpp"

#include <algorithm>

#include "shoplab/methods/flow_line/order.hpp"

namespace shoplab {
namespace {

/// All end at the weighted median of their due dates, or at 0. It sorts them.
void delay_alike(std::span<BlockTiming::Entry> jobs) {
  std::ranges::sort(jobs, {}, &BlockTiming::Entry::due);
  Time slope = 0;
  for (const BlockTiming::Entry& job : jobs) slope -= job.earliness_weight;
  Time delay = 0;
  for (auto job = jobs.begin(); slope < 0; ++job) {
    delay = std::max<Time>(job->due, 0);
    slope += job->weight + job->earliness_weight;
  }
  for (BlockTiming::Entry& job : jobs) job.end = delay;
}

}  // namespace

SequenceTiming::Waiting SequenceTiming::waiting_for(const Problem& problem, Times times) {
  if (definition_of(problem.objective).term != Term::deviation) return Waiting::never;
  const auto& line = std::get<FlowLine>(problem.instance);
  const bool is_free = line.rules().flow == Flow::buffered && !line.rules().ties_operations();
  if (is_free && std::ranges::all_of(Timeline(line).jobs_left(),
                                     [&](Job job) { return line.visits(job, line.stages() - 1); }))
    return Waiting::at_the_last_stage;
  return times == Times::rough && !is_free ? Waiting::as_whole_jobs : Waiting::anywhere;
}

bool SequenceTiming::is_always_best(const Problem& problem) {
  if (waiting_for(problem, Times::rough) != Waiting::as_whole_jobs) return true;
  const FlowLine* line = as_permutation_shop(problem.instance);
  return line != nullptr && !line->rules().has_lags() &&
         (line->rules().flow == Flow::no_idle ||
          (line->rules().flow == Flow::no_wait && line->data().releases.empty() &&
           !line->has_setups()));
}

SequenceTiming::SequenceTiming(const Problem& problem, const AsJobShop& view, Times times,
                               Search& search)
    : start_(problem.start()),
      view_(&view),
      waiting_(waiting_for(problem, times)),
      completions_(start_.line().jobs()) {
  if (waiting_ == Waiting::anywhere) lists_.emplace(view, problem, &search);
  if (PermutationCompletions::takes(start_.line())) permutations_.emplace(start_.line());
}

void SequenceTiming::time(const Sequence& sequence, bool keeps_all) {
  schedule_.clear();
  int factory = 0;
  for (auto first = sequence.begin();; ++first, ++factory) {
    const auto end = std::find(first, sequence.end(), next_factory);
    if (first != end) time_factory({first, end}, factory, keeps_all || lists_);
    first = end;
    if (first == sequence.end()) break;
  }
  if (lists_) wait_anywhere();
}

void SequenceTiming::time_factory(std::span<const Job> jobs, int factory, bool keeps_all) {
  const std::size_t first = schedule_.size();
  if (permutations_ && !keeps_all) {
    time_permutation(jobs);
  } else {
    decode(jobs, keeps_all);
  }
  const std::span own = std::span(schedule_).subspan(first);
  if (waiting_ == Waiting::at_the_last_stage) wait_at_the_last_stage(own);
  if (waiting_ == Waiting::as_whole_jobs) wait_as_whole_jobs(jobs, own);
  for (Operation& op : own) op.machine += factory * start_.line().machines();
}

void SequenceTiming::time_permutation(std::span<const Job> jobs) {
  permutations_.value().time(jobs, completions_);
  if (waiting_ != Waiting::at_the_last_stage) return;
  const Stage last = start_.line().stages() - 1;
  for (const Job job : jobs)
    schedule_.push_back({job, last, last, completions_[job] - start_.line().processing(job, last),
                         completions_[job]});
}

[[gnu::flatten]] void SequenceTiming::decode(std::span<const Job> jobs, bool keeps_all) {
  timeline_ = start_;
  const Stage first_kept =
      keeps_all ? 0 : start_.line().stages() - (waiting_ == Waiting::at_the_last_stage ? 1 : 0);
  decoder_.run(timeline_, jobs, [&](const Operation& op) {
    if (op.operation >= first_kept) schedule_.push_back(op);
  });
  for (const Job job : jobs) completions_[job] = timeline_.job_free(job);
}

/// Each job waits at least as long as the one before it, and under no-idle just as long. So the
/// delays are like the ends on one machine, of jobs that take no time.
void SequenceTiming::wait_as_whole_jobs(std::span<const Job> jobs,
                                        std::span<Operation> of_factory) {
  const FlowLine& line = start_.line();
  entries_.clear();
  for (const Job job : jobs) {
    if (line.permutation() || line.total_processing(job) > 0)
      entries_.push_back({0, 0, line.due_date(job) - completions_[job], line.weight(job),
                          line.earliness_weight(job)});
  }
  if (line.rules().flow == Flow::no_idle) {
    delay_alike(entries_);
  } else {
    blocks_.improve(entries_);
  }
  for (auto entry = entries_.begin(); const Job job : jobs) {
    if (line.permutation() || line.total_processing(job) > 0) completions_[job] += entry++->end;
  }
  for (Operation& op : of_factory) {
    const Time delay = completions_[op.job] - timeline_.job_free(op.job);
    op.start += delay;
    op.end += delay;
  }
}

void SequenceTiming::wait_at_the_last_stage(std::span<Operation> of_factory) {
  const FlowLine& line = start_.line();
  const Stage last = line.stages() - 1;
  on_last_machines_.resize(line.machines_at(last));
  for (Operation& op : of_factory) {
    if (op.operation == last)
      on_last_machines_[op.machine - line.first_machine(last)].push_back(&op);
  }
  for (std::vector<Operation*>& queue : on_last_machines_) {
    entries_.clear();
    for (const Operation* before = nullptr; const Operation* op : queue) {
      const Time setup =
          before != nullptr ? line.setup(last, op->machine, before->job, op->job) : 0;
      entries_.push_back({op->end, setup + op->end - op->start, line.due_date(op->job),
                          line.weight(op->job), line.earliness_weight(op->job)});
      before = op;
    }
    blocks_.improve(entries_);
    for (auto entry = entries_.begin(); Operation * op : queue) {
      op->start += entry->end - op->end;
      completions_[op->job] = op->end = entry++->end;
    }
    queue.clear();
  }
}

void SequenceTiming::wait_anywhere() {
  const OperationList list = lists_->list_of(view_->convert(schedule_));
  if (!lists_->cost(list, view_->shop().operations() + 1)) return;
  schedule_ = view_->restore(lists_->schedule(list));
  for (const Operation& op : schedule_)
    completions_[op.job] = std::max(completions_[op.job], op.end);
}

Answer SequenceTiming::answer(const Sequence& sequence) {
  if (waiting_ == Waiting::never) return answer_for(start_, sequence);
  if (!lists_) time(sequence, true);
  return schedule_;
}

}  // namespace shoplab
