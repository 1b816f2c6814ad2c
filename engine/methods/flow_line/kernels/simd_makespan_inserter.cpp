// Taillard's (1990) acceleration with a position of the sequence in each SIMD lane.
//
// On one machine, let S[i] be the work of the first i jobs with their setups, and B[i] the same
// without the last job's own time. Heads and tails then follow from those of the machine before (A)
// and after (Z):
//
//     H[i] = S[i] + max over j <= i of (A[j] - B[j], 0)
//     T[i] = max over j >= i of (Z[j] + S[j]) - B[i]
//
// Both are prefix maxima, which take a few shifts within a vector. Tails are stored by their
// distance from the end, so those after a change stay where they are.

#include <algorithm>
#include <cstddef>

#include "shoplab/methods/flow_line/kernels/inserter.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shoplab/methods/flow_line/kernels/simd_makespan_inserter.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace shoplab::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
std::unique_ptr<Inserter> make_simd_makespan_inserter(const FlowLine& /*line*/) { return nullptr; }
#else
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// A view of every machine's sums, heads and tails. Index 0 stands for no job, and the sums end
/// with a job of no length. Loops work on a copy of the view: a vector store may alias anything
/// else, which would be loaded again.
template <class Lane, bool Setups>
class Rows {
 public:
  // Wider vectors would add a step to each prefix maximum, and most sequences would not fill them.
  using Tag = hn::CappedTag<Lane, 32 / sizeof(Lane)>;
  using Vector = hn::Vec<Tag>;
  static constexpr std::ptrdiff_t lanes = hn::MaxLanes(Tag());

  static std::ptrdiff_t cells(const FlowLine& line) {
    return width(line) * rows * (line.stages() + 2);
  }

  Rows(const FlowLine& line, Lane* aligned_cells)
      : width_(width(line)), origin_(aligned_cells + stride() + lanes) {
    std::fill_n(aligned_cells, cells(line), 0);
  }

  /// Before the first machine and after the last, all are 0.
  Lane* heads(std::ptrdiff_t machine) const { return origin_ + stride() * machine; }
  /// Index -1 is the last job.
  Lane* tails(std::ptrdiff_t machine) const { return heads(machine) + 2 * (width_ - lanes) - 1; }
  std::ptrdiff_t stride() const { return width_ * rows; }

  /// A job goes in at `index`, of `count` with it. The sums after it grow by `growth`.
  HWY_INLINE void insert(std::ptrdiff_t machine, std::ptrdiff_t index, std::ptrdiff_t count,
                         Time setup, Time time, Time growth) const {
    Lane* sum = sums(machine);
    const Time start = sum[index - 1] + setup;
    open_gap(sum, index, count, growth);
    sum[index] = static_cast<Lane>(start + time);
    if constexpr (Setups) {
      open_gap(before(machine), index, count, growth);
      before(machine)[index] = static_cast<Lane>(start);
    }
  }

  HWY_INLINE void remove(std::ptrdiff_t machine, std::ptrdiff_t index, std::ptrdiff_t count,
                         Time growth) const {
    close_gap(sums(machine), index, count, growth);
    if constexpr (Setups) close_gap(before(machine), index, count, growth);
  }

  /// Works out a machine's heads from `first`, the start of a block, to `count`.
  HWY_INLINE void scan_heads(std::ptrdiff_t machine, std::ptrdiff_t first,
                             std::ptrdiff_t count) const {
    const Tag tag;
    Lane* head = heads(machine);
    const Lane* arrival = heads(machine - 1);
    const Lane* sum = sums(machine);
    const Lane* start = before(machine);
    Vector carry = hn::Sub(hn::Set(tag, head[first - 1]), hn::Set(tag, sum[first - 1]));
    for (std::ptrdiff_t at = first; at <= count; at += lanes) {
      const Vector wait = excess(hn::Load(tag, arrival + at), hn::LoadU(tag, start + at));
      hn::Store(hn::Add(running_max<true>(wait, carry), hn::Load(tag, sum + at)), tag, head + at);
    }
  }

  /// The same for tails, with `first` counted from the end.
  HWY_INLINE void scan_tails(std::ptrdiff_t machine, std::ptrdiff_t first,
                             std::ptrdiff_t count) const {
    const Tag tag;
    Lane* tail = tails(machine);
    const Lane* next = tails(machine + 1);
    const Lane* sum = sums(machine) + count + 1;
    const Lane* start = before(machine) + count + 1;
    const std::ptrdiff_t known = first > 0 ? 1 - first : 0;
    Vector carry = hn::Add(hn::Set(tag, tail[known]), hn::Set(tag, start[known]));
    for (std::ptrdiff_t at = 1 - first - lanes; at + lanes > -count; at -= lanes) {
      const Vector path = hn::Add(hn::Load(tag, next + at), hn::LoadU(tag, sum + at));
      hn::Store(hn::Sub(running_max<false>(path, carry), hn::LoadU(tag, start + at)), tag,
                tail + at);
    }
  }

 private:
  static constexpr std::ptrdiff_t rows = Setups ? 4 : 3;
  static constexpr int half_lanes = 16 / sizeof(Lane);

  static std::ptrdiff_t width(const FlowLine& line) { return (line.jobs() / lanes + 4) * lanes; }

  Lane* sums(std::ptrdiff_t machine) const { return heads(machine) + 2 * width_; }
  Lane* before(std::ptrdiff_t machine) const { return sums(machine) + (Setups ? width_ : -1); }

  static HWY_INLINE void open_gap(Lane* row, std::ptrdiff_t index, std::ptrdiff_t count,
                                  Time growth) {
    const Tag tag;
    const Vector more = hn::Set(tag, static_cast<Lane>(growth));
    // From the far end, so that nothing is read after it is written.
    for (std::ptrdiff_t from = index + ((count - index) & -lanes); from >= index; from -= lanes)
      hn::StoreU(hn::Add(hn::LoadU(tag, row + from), more), tag, row + from + 1);
  }

  static HWY_INLINE void close_gap(Lane* row, std::ptrdiff_t index, std::ptrdiff_t count,
                                   Time growth) {
    const Tag tag;
    const Vector less = hn::Set(tag, static_cast<Lane>(growth));
    for (std::ptrdiff_t to = index; to <= count + 1; to += lanes)
      hn::StoreU(hn::Sub(hn::LoadU(tag, row + to + 1), less), tag, row + to);
  }

  static HWY_INLINE Vector excess(Vector a, Vector b) {
    if constexpr (sizeof(Lane) == 2) return hn::SaturatedSub(a, b);
    return hn::Sub(hn::Max(a, b), b);
  }

  template <bool Forward, int Distance>
  static HWY_INLINE Vector spread(Vector v) {
    if constexpr (Distance < half_lanes) {
      return spread<Forward, 2 * Distance>(
          hn::Max(v, Forward ? hn::ShiftLeftLanes<Distance>(Tag(), v)
                             : hn::ShiftRightLanes<Distance>(Tag(), v)));
    }
    return v;
  }

  /// One lane of each half, all over that half. Broadcast takes two instructions for 16 bits.
  template <int Index>
  static HWY_INLINE Vector repeat(Vector v) {
    if constexpr (sizeof(Lane) == 2)
      return hn::TableLookupBytes(v, hn::Set(Tag(), 0x0100 + 0x0202 * Index));
    return hn::Broadcast<Index>(v);
  }

  /// The prefix maxima of `carry` and then `v`. The last of them becomes the next carry.
  template <bool Forward>
  static HWY_INLINE Vector running_max(Vector v, Vector& carry) {
    const Tag tag;
    v = spread<Forward, 1>(v);  // within each half of 16 bytes
    const Vector last = repeat<(Forward ? half_lanes - 1 : 0)>(v);
    v = hn::Max(v, carry);
    carry = hn::Max(carry, last);
    if constexpr (lanes > half_lanes) {
      const Vector swapped = hn::ConcatLowerUpper(tag, last, last);
      const Vector none = hn::Zero(tag);
      v = hn::Max(v, Forward ? hn::ConcatUpperLower(tag, swapped, none)
                             : hn::ConcatUpperLower(tag, none, swapped));
      carry = hn::Max(carry, swapped);
    }
    return v;
  }

  std::ptrdiff_t width_;
  Lane* origin_;
};

/// `Lane` holds any completion time. Setups, if any, are anticipatory.
template <class Lane, bool Setups>
class SimdMakespanInserter final : public Inserter {
 public:
  explicit SimdMakespanInserter(const FlowLine& line)
      : line_(&line),
        machines_(line.stages()),
        cells_(hwy::AllocateAligned<Lane>(View::cells(line))),
        rows_(line, cells_.get()),
        width_(line.jobs() + 2 * lanes),
        makespans_(width_),
        times_(machines_),
        setups_(Setups ? 2 * width_ * machines_ : 0) {}

  Placement best_placement(Job job, Ties ties) override {
    refresh();
    std::ranges::transform(line_->processing(job), times_.begin(),
                           [](Duration time) { return static_cast<Lane>(time); });
    if constexpr (Setups) gather_setups(job);
    const Tag tag;
    const std::ptrdiff_t count = size();
    std::ptrdiff_t first = 0;
    for (; first + lanes <= count; first += 2 * lanes) score<2>(first);
    if (first <= count) score<1>(first);

    const Vector none = hn::Set(tag, hwy::LimitsMax<Lane>());
    Vector least = none;
    for (first = 0; first <= count; first += lanes) {
      const Vector makespans = hn::IfThenElse(hn::FirstN(tag, std::min(lanes, count + 1 - first)),
                                              hn::LoadU(tag, &makespans_[first]), none);
      hn::StoreU(makespans, tag, &makespans_[first]);
      least = hn::Min(least, makespans);
    }
    least = hn::MinOfLanes(tag, least);
    return {choose(least, ties), hn::GetLane(least)};
  }

 private:
  using View = Rows<Lane, Setups>;
  using Tag = typename View::Tag;
  using Vector = hn::Vec<Tag>;
  static constexpr std::ptrdiff_t lanes = hn::MaxLanes(Tag());

  /// `Blocks` vectors of positions at once, for two independent chains of max and add.
  template <int Blocks>
  HWY_INLINE void score(std::ptrdiff_t first) {
    const Tag tag;
    const std::ptrdiff_t stride = rows_.stride();
    const Lane* head = rows_.heads(0) + first;
    const Lane* tail = rows_.tails(0) - size() + first;
    std::array<Vector, Blocks> done;
    std::array<Vector, Blocks> longest;
    for (int b = 0; b < Blocks; ++b) done[b] = longest[b] = hn::Zero(tag);
    for (std::ptrdiff_t k = 0; k < machines_; ++k, head += stride, tail += stride) {
      const Vector time = hn::Set(tag, times_[k]);
      for (int b = 0; b < Blocks; ++b) {
        Vector free = hn::Load(tag, head + b * lanes);
        Vector rest = hn::LoadU(tag, tail + b * lanes);
        if constexpr (Setups) {
          free = hn::Add(free, hn::LoadU(tag, &setups_[2 * k * width_ + first + b * lanes]));
          rest = hn::Add(rest, hn::LoadU(tag, &setups_[(2 * k + 1) * width_ + first + b * lanes]));
        }
        done[b] = hn::Add(hn::Max(done[b], free), time);
        longest[b] = hn::Max(longest[b], hn::Add(done[b], rest));
      }
    }
    for (int b = 0; b < Blocks; ++b) hn::StoreU(longest[b], tag, &makespans_[first + b * lanes]);
  }

  int choose(Vector least, Ties ties) const {
    const Tag tag;
    const auto best_in = [&](std::ptrdiff_t first) {
      return hn::Eq(hn::LoadU(tag, &makespans_[first]), least);
    };
    std::size_t skip = 0;
    if (ties != Ties::first) {
      std::size_t equal = 0;
      for (std::ptrdiff_t first = 0; first <= size(); first += lanes)
        equal += hn::CountTrue(tag, best_in(first));
      skip = ties.pick(equal);
    }
    std::ptrdiff_t position = 0;
    for (std::size_t here = 0; (here = hn::CountTrue(tag, best_in(position))) <= skip;
         position += lanes)
      skip -= here;
    position += hn::FindFirstTrue(tag, best_in(position));
    while (skip > 0) skip -= makespans_[++position] == hn::GetLane(least) ? 1 : 0;
    return static_cast<int>(position);
  }

  void gather_setups(Job job) {
    const Sequence& jobs = sequence();
    const std::ptrdiff_t count = size();
    for (Machine k = 0; k < machines_; ++k) {
      Lane* into = &setups_[2 * k * width_];
      Lane* out_of = into + width_;
      into[0] = static_cast<Lane>(line_->setup(k, job, job));
      for (std::ptrdiff_t i = 0; i < count; ++i) {
        into[i + 1] = static_cast<Lane>(line_->setup(k, jobs[i], job));
        out_of[i] = static_cast<Lane>(line_->setup(k, job, jobs[i]));
      }
      out_of[count] = 0;
    }
  }

  /// Heads and tails take turns, machine by machine, so that the CPU can overlap them.
  void refresh() {
    const std::ptrdiff_t count = size();
    const View rows = rows_;
    const std::ptrdiff_t first_head = stale_head_ & -lanes;
    const std::ptrdiff_t first_tail = stale_tail_ & -lanes;
    for (std::ptrdiff_t k = 0, last = machines_ - 1; k <= last; ++k) {
      rows.scan_heads(k, first_head, count);
      rows.scan_tails(last - k, first_tail, count);
    }
    stale_head_ = stale_tail_ = count + 1;
  }

  struct Change {
    Time setup = 0;
    Time growth = 0;
  };

  /// What the job adds to a machine, between the jobs at `position - 1` and at `next`.
  HWY_INLINE Change change(Machine k, Job job, Time time, int position, int next) const {
    if constexpr (!Setups) return {0, time};
    const bool followed = next < size();
    const Job after = followed ? sequence()[next] : job;
    const Time in = line_->setup(k, position > 0 ? sequence()[position - 1] : job, job);
    const Time out = followed ? line_->setup(k, job, after) : 0;
    const Time bridge =
        followed ? line_->setup(k, position > 0 ? sequence()[position - 1] : after, after) : 0;
    return {in, in + time + out - bridge};
  }

  void inserted(int position) override {
    const Job job = sequence()[position];
    const std::ptrdiff_t count = size();
    const View rows = rows_;
    for (Machine k = 0; const Time time : line_->processing(job)) {
      const auto [setup, growth] = change(k, job, time, position, position + 1);
      rows.insert(k++, position + 1, count, setup, time, growth);
    }
    stale_head_ = std::min<std::ptrdiff_t>(stale_head_, position + 1);
    stale_tail_ = std::min(stale_tail_, count - position);
  }

  void removed(Job job, int position) override {
    const std::ptrdiff_t count = size();
    const View rows = rows_;
    for (Machine k = 0; const Time time : line_->processing(job)) {
      const Time growth = change(k, job, time, position, position).growth;
      rows.remove(k++, position + 1, count, growth);
    }
    stale_head_ = std::min<std::ptrdiff_t>(stale_head_, position + 1);
    stale_tail_ = std::min(stale_tail_, count + 1 - position);
  }

  const FlowLine* line_;
  int machines_;
  hwy::AlignedFreeUniquePtr<Lane[]> cells_;  // NOLINT(modernize-avoid-c-arrays)
  View rows_;
  std::ptrdiff_t stale_head_ = 1;  ///< the first index whose heads are out of date
  std::ptrdiff_t stale_tail_ = 1;
  std::ptrdiff_t width_;
  std::vector<Lane> makespans_;
  std::vector<Lane> times_;
  std::vector<Lane> setups_;  ///< [machine][into the job, out of it][position]
};

template <class Lane>
std::unique_ptr<Inserter> with_lanes(const FlowLine& line) {
  if (line.has_setups()) return std::make_unique<SimdMakespanInserter<Lane, true> >(line);
  return std::make_unique<SimdMakespanInserter<Lane, false> >(line);
}

}  // namespace

std::unique_ptr<Inserter> make_simd_makespan_inserter(const FlowLine& line) {
  if (line.has_setups() && !line.anticipatory()) return nullptr;
  // The largest value of a lane is kept for the positions past the end.
  const Time bound = completion_bound(line);
  if (bound < UINT16_MAX) return with_lanes<std::uint16_t>(line);
  return bound < UINT32_MAX ? with_lanes<std::uint32_t>(line) : nullptr;
}
#endif

}  // namespace shoplab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shoplab {

HWY_EXPORT(make_simd_makespan_inserter);

std::unique_ptr<Inserter> simd_makespan_inserter(const FlowLine& line) {
  return HWY_DYNAMIC_DISPATCH(make_simd_makespan_inserter)(line);
}

}  // namespace shoplab
#endif
