#include "shoplab/methods/any_shop/tasks/task_list.hpp"

#include <algorithm>
#include <tuple>

#include "shoplab/model/indices.hpp"

namespace shoplab {

TaskTiming::TaskTiming(const JobShop& shop)
    : shop_(&shop),
      is_plain_((features_of(shop) - objective_data -
                 Features{Feature::releases, Feature::vehicles, Feature::workers})
                    .empty()),
      jobs_at_(shop.machines()),
      counts_at_(jobs_at_ + shop.jobs()),
      workers_at_(counts_at_ + shop.jobs()),
      vehicles_at_(workers_at_ + resources_->workers),
      preceded_at_(vehicles_at_ + resources_->vehicles),
      slots_(preceded_at_ + (shop.data().precedences.empty() ? 0 : shop.operations())),
      stride_(std::max(8, static_cast<int>(slots_.size()) / 3)),
      timed_(shop.operations() * (resources_->vehicles > 0 ? 2 : 1)),
      completions_(shop.jobs()),
      last_of_job_(shop.jobs()) {
  for (int worker = 0; resources_->staffing.empty() && worker < resources_->workers; ++worker)
    hands_.push_back({worker, 0});
  for (Job job = 0; job < shop.jobs(); ++job) {
    slots_[jobs_at_ + job] = {shop.release(job), none, Resources::station};
    slots_[counts_at_ + job] = {shop.release(job), none, shop.operations(job)};
    for (int step = 0; step < shop.operations(job); ++step) {
      const int index = shop.index(job, step);
      steps_.push_back(
          {job, shop.family(job, step), static_cast<int>(crews_.size()),
           shop.rules().min_lag(index), 0, shop.choices(job, step),
           std::ranges::equal_range(shop.data().precedences, index, {}, &JobShop::Arc::before)});
      add_crews(index);
    }
    for (int step = shop.operations(job) - 1; step > 0 && shop.routing() == JobShop::Routing::chain;
         --step)
      steps_[shop.index(job, step - 1)].tail =
          steps_[shop.index(job, step)].tail + shop.least_processing(job, step);
  }
  saved_ = slots_;
  saved_.resize(slots_.size() * (tasks() / stride_ + 1));
}

void TaskTiming::add_crews(int index) {
  for (const JobShop::Choice& choice : choices(index)) {
    const auto first = static_cast<int>(resources_->staffing.empty() ? 0 : hands_.size());
    if (!resources_->staffing.empty()) {
      resources_->for_each_worker(index, choice.machine, choice.time,
                                  [&](int worker, Duration time) {
                                    hands_.push_back({worker, time - choice.time});
                                  });
      std::ranges::sort(std::span(hands_).subspan(first), {},
                        [](Hand hand) { return std::pair(hand.slower, hand.worker); });
    }
    crews_.push_back({first, static_cast<int>(hands_.size())});
  }
}

int TaskTiming::helpers(const TaskList& list, int task) const {
  return is_trip(task) ? resources_->vehicles : crew_of(list, task).end - crew_of(list, task).first;
}

TaskList TaskTiming::list_of(const Schedule& schedule, bool holds) const {
  TaskList list{{},
                std::vector<int>(operations()),
                std::vector<int>(tasks(), TaskList::best_helper),
                std::vector<Time>(shop_->jobs())};
  std::vector<Resources::Place> places(shop_->jobs(), Resources::station);
  std::vector<std::pair<Time, Time>> spans;
  std::vector<int> tasks;
  for (const Operation& op : schedule) {
    const int index = shop_->index(op.job, op.operation);
    list.choices[index] =
        static_cast<int>(std::ranges::find(choices(index), op.machine, &JobShop::Choice::machine) -
                         choices(index).begin());
    const auto [first, end] = crew_of(list, index);
    for (int hand = first; hand < end; ++hand) {
      if (hands_[hand].worker == op.means.worker) list.helpers[index] = hand - first;
    }
    if (holds) list.holds[op.job] = op.start;
    const Resources::Place from = std::exchange(places[op.job], Resources::place_of(op.machine));
    if (has_trips()) {
      const Time pickup = op.means.has_trip() ? op.means.pickup : op.start;
      tasks.push_back(operations() + index);
      spans.emplace_back(pickup, pickup + resources_->travel_times[from][places[op.job]]);
      if (op.means.has_trip()) list.helpers[tasks.back()] = op.means.vehicle;
    }
    tasks.push_back(index);
    spans.emplace_back(op.start, op.end);
  }
  for (const int at : indices_by(tasks.size(), [&](int task) { return spans[task]; }))
    list.order.push_back(tasks[at]);
  return list;
}

/// Of the vehicles that are there in time, the one that has waited least takes it.
[[gnu::always_inline]] inline TaskTiming::Timed TaskTiming::carry(const TaskList& list, int task) {
  const int operation = task - operations();
  Slot& job = slots_[jobs_at_ + steps_[operation].job];
  const Resources::Place to =
      Resources::place_of(choices(operation)[list.choices[operation]].machine);
  if (job.mark == to) return {job.free, job.free, 0, job.task};

  const auto& times = resources_->travel_times;
  const bool is_free = list.helpers[task] == TaskList::best_helper;
  Timed best{limits::cost};
  Time best_there = 0;
  for (int vehicle = is_free ? 0 : list.helpers[task],
           end = is_free ? resources_->vehicles : vehicle + 1;
       vehicle < end; ++vehicle) {
    const Slot& slot = slots_[vehicles_at_ + vehicle];
    const Time there = slot.free + times[slot.mark][job.mark];
    if (std::pair(std::max(there, job.free), -there) >= std::pair(best.start, -best_there))
      continue;
    best = {std::max(there, job.free), 0, 0, there > job.free ? slot.task : job.task, vehicle};
    best_there = there;
  }
  best.end = best.start + times[job.mark][to];
  job = slots_[vehicles_at_ + best.helper] = {best.end, task, to};
  return best;
}

/// `timed` comes with the start that the machine and the job allow. Of the workers who end it
/// first, the one who has waited least takes it.
template <bool IsPlain>
[[gnu::always_inline]] inline void TaskTiming::staff(const TaskList& list, int operation,
                                                     Timed& timed) {
  const auto [machine, least] = choices(operation)[list.choices[operation]];
  const auto span_from = [&, on = machine](Time ready, Time time) {
    const Time start = IsPlain ? ready : resources_->start_from(on, ready, time);
    return std::pair(start, IsPlain ? start + time : resources_->end_of(on, start, time));
  };
  auto [first, end] = crew_of(list, operation);
  if (first == end) {
    std::tie(timed.start, timed.end) = span_from(timed.start, least);
    return;
  }
  if (list.helpers[operation] != TaskList::best_helper)
    end = (first += list.helpers[operation]) + 1;
  const Time ready = timed.start;
  Time best_free = 0;
  timed.end = limits::cost;
  for (; first < end && ready + least + hands_[first].slower <= timed.end; ++first) {
    const auto [worker, slower] = hands_[first];
    const Time free = slots_[workers_at_ + worker].free;
    const auto [start, done] = span_from(std::max(ready, free), Time{least} + slower);
    if (done > timed.end || (done == timed.end && free <= best_free)) continue;
    timed = {start, done, 0, timed.cause, worker};
    best_free = free;
  }
  Slot& worker = slots_[workers_at_ + timed.helper];
  if (worker.free > ready) timed.cause = worker.task;
  worker = {timed.end, operation};
}

template <bool IsPlain>
[[gnu::always_inline]] inline TaskTiming::Timed TaskTiming::process(const TaskList& list,
                                                                    int operation) {
  const Work& step = steps_[operation];
  const Machine on = step.choices[list.choices[operation]].machine;
  Slot& machine = slots_[on];
  Slot& job = slots_[jobs_at_ + step.job];
  Slot& count = slots_[counts_at_ + step.job];
  Slot there = job;
  Time machine_free = machine.free;
  if constexpr (!IsPlain) {
    const auto wait_for = [&](Time free, int task) {
      there = free > there.free ? Slot{free, task} : there;
    };
    if (shop_->routing() == JobShop::Routing::chain && count.task != none)
      wait_for(count.free + steps_[count.task].lag, count.task);
    if (preceded_at_ < std::ssize(slots_))
      wait_for(slots_[preceded_at_ + operation].free, slots_[preceded_at_ + operation].task);
    const Time setup = shop_->setup(
        on, machine.task == none ? std::nullopt : std::optional(machine.mark), step.family);
    machine_free += setup;
    there.free += shop_->anticipatory() ? 0 : setup;
  }
  Timed timed{std::max(machine_free, there.free), 0, 0,
              machine_free > there.free ? machine.task : there.task};
  if (--count.mark == 0 && list.holds[step.job] > timed.start) timed = {list.holds[step.job]};
  staff<IsPlain>(list, operation, timed);

  machine = {timed.end, operation, step.family};
  if (IsPlain || shop_->routing() != JobShop::Routing::graph)
    job = {timed.end, operation, job.mark};
  if (IsPlain || timed.end >= count.free) count = {timed.end, operation, count.mark};
  for (const JobShop::Arc arc : IsPlain ? step.arcs.first(0) : step.arcs) {
    if (Slot& next = slots_[preceded_at_ + arc.after]; timed.end > next.free)
      next = {timed.end, operation};
  }
  return timed;
}

template <bool Keeps, bool IsPlain>
bool TaskTiming::run(const TaskList& list, int from, Time limit) {
  const auto saved = [&](int position) {
    return saved_.begin() + position / stride_ * std::ssize(slots_);
  };
  from -= from % stride_;
  std::copy_n(saved(from), slots_.size(), slots_.begin());
  for (int position = from, next_save = from + stride_; position < tasks(); ++position) {
    if (Keeps && position == next_save) {
      std::ranges::copy(slots_, saved(position));
      next_save += stride_;
    }
    const int task = list.order[position];
    const Timed timed = is_trip(task) ? carry(list, task) : process<IsPlain>(list, task);
    if constexpr (Keeps) {
      (timed_[task] = timed).position = position;
    } else if (timed.end + steps_[operation_of(task)].tail > limit) {
      return false;
    }
  }
  for (Job job = 0; job < shop_->jobs(); ++job) {
    completions_[job] = slots_[counts_at_ + job].free;
    if (Keeps) last_of_job_[job] = slots_[counts_at_ + job].task;
  }
  return true;
}

bool TaskTiming::time(const TaskList& list, int from, Time limit) {
  return is_plain_ ? run<false, true>(list, from, limit) : run<false, false>(list, from, limit);
}

void TaskTiming::keep(const TaskList& list, int from) {
  is_plain_ ? run<true, true>(list, from, 0) : run<true, false>(list, from, 0);
}

Schedule TaskTiming::schedule(const TaskList& list) const {
  Schedule schedule;
  for (const int task : list.order) {
    if (is_trip(task)) continue;
    const Job job = job_of(task);
    Operation& op =
        schedule.emplace_back(job, task - shop_->index(job, 0),
                              choices(task)[list.choices[task]].machine, start(task), end(task));
    op.means.worker = timed_[task].helper;
    if (const int trip = operations() + task; has_trips() && timed_[trip].helper != none)
      op.means = {op.means.worker, timed_[trip].helper, start(trip)};
  }
  return schedule;
}

}  // namespace shoplab
