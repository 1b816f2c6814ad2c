#include "shoplab/methods/flow_line/search/two_way/lane_justifier.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace shoplab {

LaneJustifier::LaneJustifier(const FlowLine& line)
    : line_(&line),
      jobs_(line.jobs()),
      nudged_(std::size_t{7} * lanes),
      ends_(static_cast<std::size_t>(line.stages() + 1) * (jobs_ + 2) * lanes),
      free_(static_cast<std::size_t>(std::ranges::max(line.data().machines)) * lanes),
      log_(std::size_t{2} * (jobs_ + 2) * lanes),
      half_sorted_(jobs_) {
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    for (Job job = 0; job < jobs_; ++job)
      times_.push_back(static_cast<Lane>(line.processing(job, stage)));
  }
}

void LaneJustifier::turn(const Pass& from, const Nudges& nudges) {
  nudges_ = nudges;
  backwards_ = !from.backwards;
  const Lane* arrivals = ends(line_->stages());
  for (int step = 0; step < line_->stages(); ++step) {
    const Stage stage = backwards_ ? line_->stages() - 1 - step : step;
    const std::size_t row = static_cast<std::size_t>(stage) * jobs_;
    const Time* old_ends = &from.ends[row];
    const Lane* times = &times_[row];
    for (int lane = 0; const auto& [job, partner, shift, haste] : nudges) {
      const std::array<Time, 7> column{haste * (INT16_MAX / Nudge::whole),
                                       job,
                                       partner,
                                       times[job],
                                       times[partner],
                                       from.makespan - old_ends[partner] - shift,
                                       from.makespan - old_ends[job]};
      for (std::size_t i = 0; i < column.size(); ++i)
        nudged_[i * lanes + lane] = static_cast<Lane>(column[i]);
      ++lane;
    }
    last_machines_ = line_->machines_at(stage);
    justify_in_lanes({jobs_, last_machines_, &from.order[row], old_ends, from.makespan, times,
                      nudged_.data(), arrivals, ends(stage), free_.data(), log_.data()});
    arrivals = ends(stage);
  }
}

double LaneJustifier::cost(int lane) const {
  int sum = 0;
  for (int machine = 0; machine < last_machines_; ++machine) sum += free_[machine * lanes + lane];
  return static_cast<double>(sum) / last_machines_;
}

void LaneJustifier::take(int lane, Pass& to) {
  to.backwards = backwards_;
  to.makespan = makespan(lane);
  to.cost = cost(lane);
  for (Stage stage = 0; stage < line_->stages(); ++stage) {
    const Lane* column = ends(stage) + lane;
    const std::span own =
        std::span(to.ends).subspan(static_cast<std::size_t>(stage) * jobs_, jobs_);
    for (std::size_t job = 0; job < own.size(); ++job) own[job] = column[job * lanes];
    own[nudges_[lane].partner] = column[(own.size() + 1) * lanes];
    own[nudges_[lane].job] = column[own.size() * lanes];
  }
  sort_by_ends(to);
}

/// By counting, on seven bits at a time.
void LaneJustifier::sort_by_ends(Pass& pass) {
  constexpr int bits = 7;
  constexpr Time digit = (1 << bits) - 1;
  static_assert(longest_makespan < 1 << 2 * bits);
  for (std::size_t row = 0; row < pass.ends.size(); row += jobs_) {
    const std::span own = std::span(pass.ends).subspan(row, jobs_);
    std::array<int, digit + 2> low{};
    std::array<int, digit + 2> high{};
    for (const Time end : own) {
      ++low[(end & digit) + 1];
      ++high[(end >> bits) + 1];
    }
    std::partial_sum(low.begin(), low.end(), low.begin());
    std::partial_sum(high.begin(), high.begin() + (pass.makespan >> bits) + 1, high.begin());
    for (Job job = 0; job < std::ssize(own); ++job) half_sorted_[low[own[job] & digit]++] = job;
    for (const Job job : half_sorted_) pass.order[row + high[own[job] >> bits]++] = job;
  }
}

}  // namespace shoplab
