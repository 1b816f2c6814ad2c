#include "shoplab/methods/flow_line/kernels/sequences/lane_decoder.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "shoplab/methods/aligned_vector.hpp"
#include "shoplab/model/features.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shoplab/methods/flow_line/kernels/sequences/lane_decoder.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace shoplab::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// No completion time reaches this, and it is the time on a machine that cannot run a job.
constexpr std::int32_t too_late = 1 << 30;

class HybridLanes final : public LaneDecoder {
 public:
  explicit HybridLanes(const Timeline& start)
      : start_(start),
        line_(&start.line()),
        jobs_(line_->jobs()),
        times_(jobs_ * line_->machines()),
        cells_(2 * width * (jobs_ + 1 + line_->machines())) {
    for (Stage stage = 0; stage < line_->stages(); ++stage) {
      for (Machine machine = line_->first_machine(stage); machine < line_->end_machine(stage);
           ++machine) {
        for (Job job = 0; job < line_->jobs(); ++job) {
          times_[machine * jobs_ + job] = !start.needs(job, stage) ? -1
                                          : line_->can_run(job, stage, machine)
                                              ? line_->processing(job, stage, machine)
                                              : too_late;
        }
      }
    }
  }

  int lanes() const override { return width; }

  void decode(std::span<const Sequence> orders, Objective objective,
              std::span<Time> costs) override {
    const std::size_t length = orders.front().size();
    std::fill_n(queue(-1), width, 0);  // no job moves before this
    for (std::size_t lane = 0; lane < width; ++lane) {
      std::int32_t* cell = queue(0) + lane;
      for (const Job job : orders[std::min(lane, orders.size() - 1)]) {
        cell[0] = static_cast<std::int32_t>(start_.job_free(job));
        cell[width] = job;
        cell += 2 * width;
      }
    }
    for (Stage stage = 0; stage < line_->stages(); ++stage)
      line_->has_setups() ? run_stage<true>(stage, length) : run_stage<false>(stage, length);

    const ObjectiveDefinition goal = definition_of(objective);
    for (std::size_t lane = 0; lane < orders.size(); ++lane) {
      Time cost = 0;
      // The last job in the queue ends last.
      for (std::size_t at = goal.is_makespan() && length > 0 ? length - 1 : 0; at < length; ++at)
        cost = goal.with_job(cost, *line_, queue(at)[width + lane], queue(at)[lane]);
      costs[lane] = cost;
    }
  }

 private:
  using Tag = hn::ScalableTag<std::int32_t>;
  using Vector = hn::Vec<Tag>;
  static constexpr std::size_t width = hn::MaxLanes(Tag());

  /// Two vectors: when the jobs at this place are ready, and which they are.
  std::int32_t* queue(std::ptrdiff_t place) { return cells_.data() + 2 * width * (place + 1); }
  /// Likewise: when it is free, and its last job, or -1.
  std::int32_t* state(Machine machine) { return queue(jobs_ + machine); }

  template <bool Setups>
  void run_stage(Stage stage, std::size_t length) {
    const Tag tag;
    working_.clear();
    for (Machine machine = line_->first_machine(stage); machine < line_->end_machine(stage);
         ++machine) {
      if (!start_.works(machine)) continue;
      working_.push_back(
          {state(machine), &times_[machine * jobs_],
           Setups ? &line_->data()
                         .setups[(line_->setups_by_machine() ? machine : stage) * jobs_ * jobs_]
                  : nullptr});
      std::fill_n(state(machine), width, static_cast<std::int32_t>(start_.machine_free(machine)));
      std::fill_n(state(machine) + width, width, start_.last_job(machine).value_or(-1));
    }
    const std::span<const Working> machines = working_;
    const bool unrelated = line_->unrelated();
    const Vector waits = hn::Set(tag, line_->anticipatory() ? 0 : -1);
    const Vector row_length = hn::Set(tag, line_->jobs());
    for (std::int32_t *place = queue(0), *const last = queue(length); place != last;
         place += 2 * width) {
      const Vector ready = hn::Load(tag, place);
      const Vector job = hn::Load(tag, place + width);
      Vector time = hn::GatherIndex(tag, machines.front().times, job);
      const auto skips = hn::Lt(time, hn::Zero(tag));
      Vector end = hn::Set(tag, too_late);
      Vector chosen = hn::Zero(tag);
      for (int index = 0; const Working& machine : machines) {
        if (unrelated && index > 0) time = hn::GatherIndex(tag, machine.times, job);
        Vector setup = hn::Zero(tag);
        if constexpr (Setups) {
          const Vector previous = hn::Load(tag, machine.state + width);
          const Vector row = hn::IfThenElse(hn::Lt(previous, setup), job, previous);
          setup = hn::GatherIndex(tag, machine.setups, hn::Add(hn::Mul(row, row_length), job));
        }
        const Vector here = hn::Add(hn::Max(hn::Add(hn::Load(tag, machine.state), setup),
                                            hn::Add(ready, hn::And(setup, waits))),
                                    time);
        chosen = hn::IfThenElse(hn::Lt(here, end), hn::Set(tag, index++), chosen);
        end = hn::Min(end, here);
      }
      chosen = hn::IfThenElse(skips, hn::Set(tag, -1), chosen);
      for (int index = 0; const Working& machine : machines) {
        const auto takes = hn::Eq(chosen, hn::Set(tag, index++));
        hn::Store(hn::IfThenElse(takes, end, hn::Load(tag, machine.state)), tag, machine.state);
        if constexpr (Setups)
          hn::Store(hn::IfThenElse(takes, job, hn::Load(tag, machine.state + width)), tag,
                    machine.state + width);
      }
      sort_in(place, hn::IfThenElse(skips, ready, end), job);
    }
  }

  /// A step of an insertion sort, which makes the places so far the queue of the next stage.
  static HWY_INLINE void sort_in(std::int32_t* place, Vector ready, Vector job) {
    const Tag tag;
    for (;; place -= 2 * width) {
      const Vector other_ready = hn::Load(tag, place - 2 * width);
      const auto passes = hn::Lt(ready, other_ready);
      if (hn::AllFalse(tag, passes)) break;
      const Vector other_job = hn::Load(tag, place - width);
      hn::Store(hn::Max(ready, other_ready), tag, place);
      hn::Store(hn::IfThenElse(passes, other_job, job), tag, place + width);
      ready = hn::Min(ready, other_ready);
      job = hn::IfThenElse(passes, job, other_job);
    }
    hn::Store(ready, tag, place);
    hn::Store(job, tag, place + width);
  }

  struct Working {
    std::int32_t* state;
    const std::int32_t* times;
    const Duration* setups;
  };

  Timeline start_;
  const FlowLine* line_;
  std::size_t jobs_;
  std::vector<std::int32_t> times_;  ///< [machine][job]; -1 if the job skips its stage
  AlignedVector<std::int32_t> cells_;
  std::vector<Working> working_;
};

/// Whether every job has a machine that works at each stage, and all end in time even one after the
/// other.
bool fits_lanes(const Timeline& start) {
  const FlowLine& line = start.line();
  const Time setup = line.has_setups() ? std::ranges::max(line.data().setups) : 0;
  Time ready = 0;
  Time work = 0;
  for (Job job = 0; job < line.jobs(); ++job) {
    ready = std::max(ready, start.job_free(job));
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      Time longest = -1;
      for (Machine machine = line.first_machine(stage); machine < line.end_machine(stage);
           ++machine) {
        if (!start.works(machine) ||
            (start.needs(job, stage) && !line.can_run(job, stage, machine)))
          continue;
        ready = std::max(ready, start.machine_free(machine));
        longest = std::max<Time>(longest, line.processing(job, stage, machine));
      }
      if (longest < 0) return false;
      work += setup + longest;
    }
  }
  return ready + work + setup < too_late;
}

}  // namespace

std::unique_ptr<LaneDecoder> make_lane_decoder(const Timeline& start) {
  constexpr Features known{Feature::permutation, Feature::passing, Feature::unrelated_machines,
                           Feature::factories,   Feature::setups,  Feature::releases};
  if (hn::MaxLanes(hn::ScalableTag<std::int32_t>()) == 1 ||
      !features_beyond(start.line(), known).empty() ||
      (start.line().permutation() && start.resumed()) || !fits_lanes(start))
    return nullptr;
  return std::make_unique<HybridLanes>(start);
}

}  // namespace shoplab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shoplab {

HWY_EXPORT(make_lane_decoder);

std::unique_ptr<LaneDecoder> lane_decoder(const Timeline& start) {
  return HWY_DYNAMIC_DISPATCH(make_lane_decoder)(start);
}

}  // namespace shoplab
#endif
