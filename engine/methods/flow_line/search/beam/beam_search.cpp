// The bidirectional beam search of Libralesso, Focke, Secardin and Jost (2022). A node has jobs at
// both ends of the sequence, and branches at the end where its bounds leave fewer children.
// BeamChildren are ranked by idle time at first, and more and more by their bound as the sequence
// fills.

#include "shoplab/methods/flow_line/search/beam/beam_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "shoplab/methods/flow_line/kernels/permutations/inserters.hpp"
#include "shoplab/methods/flow_line/search/beam/beam_node.hpp"

namespace shoplab {
namespace {

/// Of idle time against the bound. On generated instances, 0.1 did better than 0.3, 1 and 3.
constexpr float idle_weight = 0.1F;

template <class Number>
class Beam {
 public:
  Beam(const FlowLine& line, const BeamWindow& window, int width, Time to_beat)
      : line_(&line),
        window_(window),
        machines_(line.stages()),
        width_(width),
        to_beat_(static_cast<Number>(to_beat)),
        loads_(machines_),
        nodes_(4 * machines_),
        open_(window.to - window.from, 1),
        rest_(2 * machines_) {
    const std::span<const Job> jobs = window.sequence;
    for (const Job job : jobs)
      std::ranges::transform(loads_, line.processing(job), loads_.begin(), std::plus());
    for (std::size_t at = 0; at < window.from; ++at) place(jobs[at], 0, nodes_.data());
    for (std::size_t at = jobs.size(); at-- > window.to;) place(jobs[at], 1, nodes_.data());
    live_.assign(jobs.begin() + window.from, jobs.begin() + window.to);
    std::ranges::sort(live_);
  }

  BeamResult run(Search& search) {
    const int jobs = static_cast<int>(window_.sequence.size());
    for (int placed = jobs - static_cast<int>(live_.size()); placed < jobs; ++placed) {
      lay_out_times();
      worst_kept_ = HUGE_VALF;
      const float trust = static_cast<float>(placed + 1) / static_cast<float>(jobs);
      for (int node = 0; node < std::ssize(nodes_) / (4 * machines_); ++node) {
        if (node % 256 == 0 && search.out_of_time()) return {};
        branch(node, placed, trust);
      }
      keep_best();
      if (children_.empty()) return {{}, exhaustive_};
      std::ranges::sort(children_, std::less());
      descend();
    }
    return {best_sequence(), exhaustive_};
  }

 private:
  Duration time(Job job, int end, int k) const {
    return line_->processing(job, end == 0 ? k : machines_ - 1 - k);
  }
  const Number* free(int node, int end) const {
    return &nodes_[(std::size_t{2} * node + end) * 2 * machines_];
  }
  const Number* work(int node, int end) const { return free(node, end) + machines_; }

  void place(Job job, int end, Number* node) const {
    Number* frees = node + end * 2 * machines_;
    Number done = 0;
    for (int k = 0; k < machines_; ++k) {
      frees[k] = done = std::max(done, frees[k]) + time(job, end, k);
      frees[machines_ + k] += time(job, end, k);
    }
  }

  /// The nodes of a level mostly agree on which jobs are placed; only the others are candidates.
  void lay_out_times() {
    padded_ = (live_.size() + beam_padding - 1) / beam_padding * beam_padding;
    for (const int end : {0, 1}) {
      times_[end].assign(padded_ * machines_, 0);
      bounds_[end].resize(padded_);
      for (std::size_t i = 0; i < live_.size(); ++i) {
        for (int k = 0; k < machines_; ++k) times_[end][k * padded_ + i] = time(live_[i], end, k);
      }
    }
    shares_.resize(padded_);
  }

  BeamEnd<Number> end_of(int node, int end) {
    Number* rest = &rest_[end * machines_];
    const Number* own_work = work(node, end);
    const Number* other_free = free(node, 1 - end);
    const Number* other_work = work(node, 1 - end);
    for (int k = 0, mirror = machines_ - 1; k < machines_; ++k, --mirror) {
      rest[k] =
          loads_[end == 0 ? k : mirror] - own_work[k] + other_free[mirror] - other_work[mirror];
    }
    return {times_[end].data(), free(node, end), own_work, rest, machines_, padded_};
  }

  void branch(int node, int placed, float trust) {
    const std::uint8_t* open = &open_[node * live_.size()];
    const std::array ends{end_of(node, 0), end_of(node, 1)};
    std::array<std::pair<int, Time>, 2>
        promise{};  // children left, and minus the sum of their bounds
    for (const int end : {0, 1}) {
      beam_bounds(ends[end], bounds_[end].data());
      int count = 0;
      Time sum = 0;
      for (std::size_t i = 0; i < live_.size(); ++i) {
        const int kept = open[i] & (bounds_[end][i] < to_beat_ ? 1 : 0);
        count += kept;
        sum += bounds_[end][i] & -Number{kept};
      }
      if (count == 0) return;
      promise[end] = {count, -sum};
    }
    // An end without a job has no idle time, and would look better than any end with one.
    const int end = placed < 2 ? placed : promise[1] < promise[0] ? 1 : 0;
    beam_idle_shares(ends[end], shares_.data());
    float other_share = 0;
    for (int k = 0; k < machines_; ++k) {
      const Number span = free(node, 1 - end)[k];
      other_share += static_cast<float>(span - work(node, 1 - end)[k]) /
                     static_cast<float>(std::max<Number>(span, 1));
    }
    const Number* bounds = bounds_[end].data();
    for (std::size_t i = 0; i < live_.size(); ++i)
      shares_[i] =
          static_cast<float>(bounds[i]) *
          (trust + (1 - trust) * idle_weight * window_.idle_factor * (shares_[i] + other_share));
    for (std::size_t i = 0; i < live_.size(); ++i) {
      if (shares_[i] > worst_kept_ || open[i] == 0 || bounds[i] >= to_beat_) continue;
      children_.push_back(
          {shares_[i], node, static_cast<std::int16_t>(live_[i]), static_cast<std::int16_t>(end)});
    }
    if (std::ssize(children_) >= 2 * width_) keep_best();
  }

  void keep_best() {
    if (std::ssize(children_) <= width_) return;
    exhaustive_ = false;
    std::ranges::nth_element(children_, children_.begin() + width_, std::less());
    worst_kept_ = children_[width_].guide;
    children_.resize(width_);
  }

  /// Makes the children the next level's nodes.
  void descend() {
    const std::size_t count = live_.size();
    std::vector<Number> nodes(children_.size() * 4 * machines_);
    std::vector<std::uint8_t> open(children_.size() * count);
    std::vector<std::uint8_t> open_anywhere(count);
    for (std::size_t i = 0; i < children_.size(); ++i) {
      const auto [guide, parent, job, end] = children_[i];
      Number* node = &nodes[i * 4 * machines_];
      std::copy_n(free(parent, 0), 4 * machines_, node);
      place(job, end, node);
      std::uint8_t* row = &open[i * count];
      std::copy_n(&open_[parent * count], count, row);
      row[std::ranges::lower_bound(live_, job) - live_.begin()] = 0;
      std::transform(row, row + count, open_anywhere.begin(), open_anywhere.begin(), std::bit_or());
    }
    nodes_ = std::move(nodes);
    open_ = std::move(open);
    levels_.push_back(std::exchange(children_, {}));
    if (count - std::ranges::count(open_anywhere, 1) >= beam_padding / 2)
      drop_placed_jobs(open_anywhere);
  }

  void drop_placed_jobs(const std::vector<std::uint8_t>& open_anywhere) {
    std::size_t kept = 0;
    for (std::size_t row = 0; row < open_.size(); row += live_.size()) {
      for (std::size_t i = 0; i < live_.size(); kept += open_anywhere[i++])
        open_[kept] = open_[row + i];
    }
    open_.resize(kept);
    kept = 0;
    for (std::size_t i = 0; i < live_.size(); kept += open_anywhere[i++]) live_[kept] = live_[i];
    live_.resize(kept);
  }

  /// At the last level a bound is a makespan, though a float may not tell two of them apart.
  Sequence best_sequence() const {
    const auto makespan = [&](int node) {
      Number longest = 0;
      for (int k = 0; k < machines_; ++k)
        longest = std::max<Number>(longest, free(node, 0)[k] + free(node, 1)[machines_ - 1 - k]);
      return longest;
    };
    int node = 0;
    for (int other = 1; other < std::ssize(levels_.back()); ++other)
      node = makespan(other) < makespan(node) ? other : node;
    Sequence front;
    Sequence back;
    for (auto level = levels_.rbegin(); level != levels_.rend(); node = (*level++)[node].parent) {
      ((*level)[node].end == 0 ? front : back).push_back((*level)[node].job);
    }
    Sequence whole(window_.sequence.begin(), window_.sequence.end());
    std::ranges::copy(back, std::ranges::reverse_copy(front, whole.begin() + window_.from).out);
    return whole;
  }

  const FlowLine* line_;
  BeamWindow window_;
  int machines_;
  int width_;
  Number to_beat_;
  std::vector<Number> loads_;
  std::vector<Number> nodes_;       ///< [node][end][free, work][machine]
  std::vector<std::uint8_t> open_;  ///< [node][live job]: 1 if it is not placed
  Sequence live_;
  std::vector<std::vector<BeamChild>> levels_;
  bool exhaustive_ = true;

  std::size_t padded_ = 0;
  std::array<std::vector<Number>, 2> times_;
  std::array<std::vector<Number>, 2> bounds_;
  std::vector<Number> rest_;
  std::vector<float> shares_;
  std::vector<BeamChild> children_;
  float worst_kept_ = 0;
};

}  // namespace

BeamResult beam_search(const FlowLine& line, const BeamWindow& window, int width, Time to_beat,
                       Search& search, bool wide) {
  // A job that is placed already is scored too, and then passed over; so its times count twice.
  const Time bound = completion_bound(line);
  to_beat = std::min(to_beat, bound + 1);
  if (wide || 3 * bound >= INT32_MAX)
    return Beam<std::int64_t>(line, window, width, to_beat).run(search);
  return Beam<std::int32_t>(line, window, width, to_beat).run(search);
}

}  // namespace shoplab
