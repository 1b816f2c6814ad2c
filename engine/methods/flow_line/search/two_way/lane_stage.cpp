// The vectors of the LaneJustifier. No lane loads or stores by an index of its own: the jobs come
// in the same order in all, and a second pass, backwards, takes each end to the job that had the
// place.

#include "shoplab/methods/flow_line/search/two_way/lane_justifier.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shoplab/methods/flow_line/search/two_way/lane_stage.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace shoplab::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// One vector's share of the lanes.
class StageLanes {
 public:
  using Lane = LaneJustifier::Lane;
  using Tag = hn::CappedTag<Lane, LaneJustifier::lanes>;

  StageLanes(const LaneJustifier::Work& work, int first_lane)
      : work_(work),
        first_lane_(first_lane),
        haste_(load(work.nudged, 0)),
        calm_(hn::Sub(all(INT16_MAX), haste_)),
        job_(load(work.nudged, 1)),
        partner_(load(work.nudged, 2)) {}

  HWY_INLINE void schedule() const {
    std::array<Place, places> held{nudged(0), unless(hn::Eq(job_, partner_), nudged(1))};
    for (int place = 2; place < places; ++place) held[place] = coming(place - 2);
    Vector first_free = all(0);
    for (int machine = 0; machine < work_.machines; ++machine)
      store(first_free, work_.free, machine);
    for (int step = 0; step < work_.jobs + 2; ++step) {
      Vector least = key(held[0], first_free);
      Vector chosen = all(0);
      Place next = held[0];
      for (int place = 1; place < places; ++place) {
        const Vector own = key(held[place], first_free);
        const Mask wins = hn::Lt(own, least);
        least = hn::Min(own, least);
        chosen = hn::IfThenElse(wins, all(place), chosen);
        next = either(wins, held[place], next);
      }
      const Place newcomer = coming(step + places - 2);
      for (int place = 0; place < places; ++place)
        held[place] = either(hn::Eq(chosen, all(place)), newcomer, held[place]);
      const Vector end = hn::SaturatedAdd(hn::Max(next.arrival, first_free), next.time);
      store(end, work_.log, 2 * step);
      store(chosen, work_.log, 2 * step + 1);
      first_free = replace_first_free(end);
    }
    store(first_free, work_.free, 0);
  }

  HWY_INLINE void hand_out_ends() const {
    std::array<Vector, places> ends;
    ends.fill(all(0));
    for (int step = work_.jobs + 1; step >= 0; --step) {
      const Vector end = load(work_.log, 2 * step);
      const Vector chosen = load(work_.log, 2 * step + 1);
      Vector of_newcomer = ends[0];
      for (int place = 0; place < places; ++place) {
        const Mask is_chosen = hn::Eq(chosen, all(place));
        of_newcomer = hn::IfThenElse(is_chosen, ends[place], of_newcomer);
        ends[place] = hn::IfThenElse(is_chosen, end, ends[place]);
      }
      store_end(of_newcomer, step + places - 2);
    }
    store(ends[0], work_.ends, work_.jobs);
    store(ends[1], work_.ends, work_.jobs + 1);
    for (int place = 2; place < places; ++place) store_end(ends[place], place - 2);
  }

 private:
  using Vector = hn::Vec<Tag>;
  using Mask = hn::Mask<Tag>;
  static constexpr int places = LaneJustifier::places;

  struct Place {
    Vector arrival;
    Vector time;
    Vector urgency;  ///< its latest start's part of the key
  };

  static HWY_INLINE Vector all(Time value) { return hn::Set(Tag(), static_cast<Lane>(value)); }
  HWY_INLINE Vector load(const Lane* rows, std::ptrdiff_t row) const {
    return hn::Load(Tag(), rows + row * LaneJustifier::lanes + first_lane_);
  }
  HWY_INLINE void store(Vector value, Lane* rows, std::ptrdiff_t row) const {
    hn::Store(value, Tag(), rows + row * LaneJustifier::lanes + first_lane_);
  }
  static HWY_INLINE Place either(Mask mask, const Place& yes, const Place& no) {
    return {hn::IfThenElse(mask, yes.arrival, no.arrival), hn::IfThenElse(mask, yes.time, no.time),
            hn::IfThenElse(mask, yes.urgency, no.urgency)};
  }
  /// In its stead comes a job of no length, which goes at once.
  static HWY_INLINE Place unless(Mask mask, const Place& job) {
    return either(mask, {all(0), all(0), all(INT16_MIN)}, job);
  }

  HWY_INLINE Place nudged(int which) const {
    return {load(work_.arrivals, work_.jobs + which), load(work_.nudged, 3 + which),
            hn::MulFixedPoint15(load(work_.nudged, 5 + which), calm_)};
  }
  /// After the last job come some that never go.
  HWY_INLINE Place coming(int number) const {
    if (number >= work_.jobs) return {all(0), all(0), all(INT16_MAX)};
    const Job job = work_.order[work_.jobs - 1 - number];
    return unless(hn::Or(hn::Eq(job_, all(job)), hn::Eq(partner_, all(job))),
                  {load(work_.arrivals, job), all(work_.times[job]),
                   hn::MulFixedPoint15(all(work_.old_makespan - work_.old_ends[job]), calm_)});
  }
  HWY_INLINE void store_end(Vector end, int number) const {
    if (number < work_.jobs) store(end, work_.ends, work_.order[work_.jobs - 1 - number]);
  }
  HWY_INLINE Vector key(const Place& job, Vector first_free) const {
    return hn::SaturatedAdd(hn::MulFixedPoint15(hn::Max(job.arrival, first_free), haste_),
                            job.urgency);
  }

  /// Returns the new first, whose row it leaves as it is.
  HWY_INLINE Vector replace_first_free(Vector end) const {
    if (work_.machines == 1) return end;
    Vector here = load(work_.free, 1);
    const Vector first = hn::Min(end, here);
    for (int machine = 1; machine + 1 < work_.machines; ++machine) {
      const Vector above = load(work_.free, machine + 1);
      store(hn::Min(hn::Max(here, end), above), work_.free, machine);
      here = above;
    }
    store(hn::Max(here, end), work_.free, work_.machines - 1);
    return first;
  }

  LaneJustifier::Work work_;  ///< a copy, since a vector's store may alias anything
  int first_lane_;
  Vector haste_;
  Vector calm_;
  Vector job_;
  Vector partner_;
};

}  // namespace

void justify_stage(const LaneJustifier::Work& work) {
  for (std::size_t lane = 0; lane < LaneJustifier::lanes; lane += hn::Lanes(StageLanes::Tag())) {
    const StageLanes stage(work, static_cast<int>(lane));
    stage.schedule();
    stage.hand_out_ends();
  }
}

}  // namespace shoplab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shoplab {

HWY_EXPORT(justify_stage);

void justify_in_lanes(const LaneJustifier::Work& work) {
  HWY_DYNAMIC_DISPATCH(justify_stage)(work);
}

}  // namespace shoplab
#endif
