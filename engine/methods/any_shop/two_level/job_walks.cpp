// The walks on whole jobs.

#include <algorithm>
#include <limits>

#include "shoplab/methods/any_shop/two_level/walk.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/job_shop/kernels/timetable.hpp"
#include "shoplab/model/time_order.hpp"

namespace shoplab {
namespace {

/// Moves a job or a few in a row, or swaps two, often over a short way. Marks of factories move as
/// jobs do.
void change_order(Sequence& order, Rng& rng) {
  const int size = static_cast<int>(order.size());
  if (size < 2) return;
  const int from = rng.below(size);
  int to = other_position(from, size, rng);
  if (rng.unit() < 0.4) {
    const int direction = rng.below(2) == 0 ? -1 : 1;
    const int near = from + direction * rng.between(1, 6);
    to = near >= 0 && near < size ? near : to;
  }
  if (rng.unit() < 0.3) {
    const auto [first, last] = std::minmax(from, to);
    const int length = rng.between(1, std::min(last - first, 6));
    std::rotate(order.begin() + first,
                order.begin() + (from < to ? first + length : last + 1 - length),
                order.begin() + last + 1);
  } else if (rng.unit() < 0.4) {
    std::swap(order[from], order[to]);
  } else {
    move_job(order, from, to);
  }
}

class SequenceWalk final : public Walk {
 public:
  SequenceWalk(const WalkSetting& setting, SequenceTiming::Times times)
      : Walk({std::get<FlowLine>(setting.problem.instance), setting.problem.objective,
              setting.time}),
        line_(&std::get<FlowLine>(setting.problem.instance)),
        rng_(&setting.rng),
        timing_(setting.problem, setting.view, times, setting.search) {}

  bool begin(const Schedule& start) override {
    timing_.time(order_ = order_of_jobs(*line_, start, JobsBy::start));
    return true;
  }
  Step step(double /*most_energy*/) override {
    change_order(order_ = kept_, *rng_);
    timing_.time(order_);
    return Step::made;
  }
  std::span<const Time> completions() const override { return timing_.completions(); }
  Answer answer() override { return timing_.answer(order_); }
  void keep(Time /*cost*/) override { std::swap(kept_, order_); }

 private:
  const FlowLine* line_;
  Rng* rng_;
  SequenceTiming timing_;
  Sequence order_;
  Sequence kept_;
};

/// Only the jobs from the first that has changed are placed again.
class TimetableWalk final : public Walk {
 public:
  explicit TimetableWalk(const WalkSetting& setting)
      : Walk(setting.costs_of_view()),
        setting_(setting),
        state_{.table = Timetable(shop()), .completions = std::vector<Time>(shop().jobs())} {
    state_.placing.waits = definition_of(setting.problem.objective).term == Term::deviation;
  }

  bool begin(const Schedule& start) override {
    Schedule schedule = setting_.view.convert(start);
    state_.order = order_of_jobs(shop(), schedule, JobsBy::completion);
    sort_by_time(schedule);
    state_.steps.resize(shop().operations());
    std::vector<int> seen(shop().jobs());
    for (const Operation& op : schedule)
      state_.steps[shop().index(op.job, seen[op.job]++)] = op.operation;
    return place_from(state_.order.begin(), std::numeric_limits<double>::infinity()) == Step::made;
  }

  Step step(double most_energy) override {
    Rng& rng = setting_.rng;
    state_ = kept_;
    Sequence& order = state_.order;
    if (has_choices_ && rng.below(50) == 0) {
      state_.placing.thrift = rng.below(5);
      return place_from(order.begin(), most_energy);
    }
    if (shop().routing() == JobShop::Routing::open && rng.below(2) == 0) {
      const Job job = rng.below(shop().jobs());
      load_route(job, 0);
      move_one(route_.operations, rng);
      std::ranges::copy(route_.operations, state_.steps.begin() + shop().index(job, 0));
      return place_from(std::ranges::find(order, job), most_energy);
    }
    change_order(order, rng);
    return place_from(std::ranges::mismatch(order, kept_.order).in1, most_energy);
  }

  std::span<const Time> completions() const override { return state_.completions; }
  Answer answer() override { return setting_.view.restore(state_.table.schedule()); }
  void keep(Time /*cost*/) override { std::swap(kept_, state_); }

 private:
  struct State {
    Sequence order{};
    std::vector<int> steps{};  ///< of each job in turn, as they run
    Placing placing{};
    Timetable table;
    std::vector<Time> completions;
  };

  const JobShop& shop() const { return setting_.view.shop(); }

  void load_route(Job job, int factory) {
    const auto first = state_.steps.begin() + shop().index(job, 0);
    route_.job = job;
    route_.factory = factory;
    route_.operations.assign(first, first + shop().operations(job));
  }

  Step place_from(Sequence::iterator first, double most_energy) {
    Sequence& order = state_.order;
    state_.table.keep_first(
        static_cast<int>(first - order.begin() - std::count(order.begin(), first, next_factory)));
    int factory = 0;
    double energy = 0;
    for (auto job = order.begin(); job != order.end(); ++job) {
      factory += *job == next_factory ? 1 : 0;
      if (*job == next_factory) continue;
      if (job >= first) {
        load_route(*job, factory);
        state_.completions[*job] = state_.table.add(route_, state_.placing, setting_.search);
      }
      energy = costs().least_with(energy, *job, state_.completions[*job]);
      if (energy > most_energy && energy > 0) return Step::given_up;
    }
    return Step::made;
  }

  WalkSetting setting_;
  bool has_choices_ = has_choices(shop());
  State state_;
  State kept_ = state_;
  JobRoute route_;
};

}  // namespace

std::unique_ptr<Walk> walk_on_sequences(const WalkSetting& setting, SequenceTiming::Times times) {
  if (!std::holds_alternative<FlowLine>(setting.problem.instance)) return nullptr;
  return std::make_unique<SequenceWalk>(setting, times);
}

std::unique_ptr<Walk> walk_on_timetables(const WalkSetting& setting) {
  if (!AsJobShop::states(setting.problem.instance) || !Timetable::takes(setting.view.shop()))
    return nullptr;
  return std::make_unique<TimetableWalk>(setting);
}

}  // namespace shoplab
