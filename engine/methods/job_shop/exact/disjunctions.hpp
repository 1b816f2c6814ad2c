#pragma once

#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "shoplab/model/indices.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// The windows of an open shop's operations, under the orders that are decided so far.
class Disjunctions {
 public:
  /// Pair p has the literals 2p and 2p + 1, one for each of its orders.
  struct Arc {
    int before;
    int after;
  };

  explicit Disjunctions(const JobShop& shop) : rivals_(shop.operations()) {
    for (Job job = 0; job < shop.jobs(); ++job) {
      for (int step = 0; step < shop.operations(job); ++step) {
        const auto [machine, time] = shop.choices(job, step).front();
        const int index = static_cast<int>(operations_.size());
        for (int other = 0; other < index; ++other) {
          if (operations_[other].job == job || operations_[other].machine == machine)
            add_pair(other, index);
        }
        operations_.push_back({job, step, machine, shop.release(job), shop.release(job) + time});
        times_.push_back(time);
      }
    }
    holds_.resize(arcs_.size());
    failures_.assign(arcs_.size() / 2, 1);
    open_ = first_indices(arcs_.size() / 2);
    is_queued_.resize(times_.size());
  }

  const Arc& arc(int literal) const { return arcs_[literal]; }

  /// With nothing decided. False if that is infeasible already, as it is for `decide`.
  bool reset(Time deadline) {
    undo({0, 0, open_.size()});
    windows_.clear();
    for (const Operation& op : operations_) {
      enqueue(static_cast<int>(windows_.size()));
      windows_.push_back({op.start, deadline - (op.end - op.start)});
    }
    return propagate();
  }

  bool decide(int literal) { return impose(literal) ? propagate() : fail(literal); }

  struct Mark {
    std::size_t changes, literals, open;
  };
  Mark mark() const { return {changes_.size(), literals_.size(), still_open_}; }
  void undo(const Mark& mark) {
    for (; changes_.size() > mark.changes; changes_.pop_back())
      windows_[changes_.back().first] = changes_.back().second;
    for (; literals_.size() > mark.literals; literals_.pop_back()) holds_[literals_.back()] = 0;
    still_open_ = mark.open;
  }

  /// A literal of the open pair whose windows are smallest for its failures.
  std::optional<int> tightest() {
    std::optional<int> best;
    double best_room = 1;
    double best_failures = 0;
    for (std::size_t at = 0; at < still_open_;) {
      const int pair = open_[at];
      if ((holds_[2 * pair] | holds_[2 * pair + 1]) != 0) {
        std::swap(open_[at], open_[--still_open_]);
        continue;
      }
      const Window& a = windows_[arcs_[2 * pair].before];
      const Window& b = windows_[arcs_[2 * pair].after];
      const auto room = static_cast<double>(a.latest - a.earliest + b.latest - b.earliest + 2);
      if (failures_[pair] * best_room > best_failures * room)
        std::tie(best, best_room, best_failures) = std::tuple(2 * pair, room, failures_[pair]);
      ++at;
    }
    return best;
  }

  Schedule earliest_schedule() const {
    Schedule schedule = operations_;
    for (std::size_t i = 0; i < schedule.size(); ++i) {
      schedule[i].start = windows_[i].earliest;
      schedule[i].end = windows_[i].earliest + times_[i];
    }
    return schedule;
  }

 private:
  struct Window {
    Time earliest, latest;  ///< starts
  };
  struct Rival {
    int operation;
    int after_me;  ///< the literal
  };

  void add_pair(int a, int b) {
    const int literal = static_cast<int>(arcs_.size());
    arcs_.insert(arcs_.end(), {{a, b}, {b, a}});
    rivals_[a].push_back({b, literal});
    rivals_[b].push_back({a, literal + 1});
  }

  void enqueue(int operation) {
    if (std::exchange(is_queued_[operation], 1) == 0) queue_.push_back(operation);
  }

  void narrow(int operation, Window window) {
    changes_.emplace_back(operation, std::exchange(windows_[operation], window));
    enqueue(operation);
  }

  bool impose(int literal) {
    if (std::exchange(holds_[literal], 1) == 0) literals_.push_back(literal);
    const auto [before, after] = arcs_[literal];
    const Time end = windows_[before].earliest + times_[before];
    const Time latest = windows_[after].latest - times_[before];
    if (end > windows_[after].latest) return false;
    if (end > windows_[after].earliest) narrow(after, {end, windows_[after].latest});
    if (latest < windows_[before].latest) narrow(before, {windows_[before].earliest, latest});
    return true;
  }

  bool fail(int literal) {
    ++failures_[literal / 2];
    for (const int operation : queue_) is_queued_[operation] = 0;
    queue_.clear();
    return false;
  }

  bool propagate() {
    // NOLINTNEXTLINE(modernize-loop-convert): it grows
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const int me = queue_[next];
      is_queued_[me] = 0;
      for (const auto [other, after_me] : rivals_[me]) {
        const int before_me = after_me ^ 1;
        const bool cannot_lead =
            holds_[before_me] != 0 || windows_[me].earliest + times_[me] > windows_[other].latest;
        const bool cannot_follow =
            holds_[after_me] != 0 || windows_[other].earliest + times_[other] > windows_[me].latest;
        if ((cannot_lead || cannot_follow) &&
            ((cannot_lead && cannot_follow) || !impose(cannot_lead ? before_me : after_me)))
          return fail(after_me);
      }
    }
    queue_.clear();
    return true;
  }

  Schedule operations_;  ///< each at its release
  std::vector<Time> times_;
  std::vector<Arc> arcs_;
  std::vector<std::vector<Rival>> rivals_;
  std::vector<double> failures_;

  std::vector<Window> windows_;
  std::vector<std::uint8_t> holds_;
  std::vector<int> open_;  ///< pairs; those from `still_open_` on are decided
  std::size_t still_open_ = 0;
  std::vector<std::pair<int, Window>> changes_;
  std::vector<int> literals_;
  std::vector<int> queue_;
  std::vector<std::uint8_t> is_queued_;
};

}  // namespace shoplab
