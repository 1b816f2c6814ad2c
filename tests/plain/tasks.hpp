#pragma once

#include "shoplab/model/instance.hpp"

#include <map>
#include <optional>
#include <vector>

namespace shoplab::plain {

/// An operation of either model, with all that bears on it spelled out.
struct Task {
  Job job = 0;
  int operation = 0;
  std::map<Machine, Time> times{};  ///< in all factories
  Time min_lag = 0;
  std::optional<Time> max_lag{};
  int family = 0;
  std::map<std::pair<Machine, int>, Time>
      times_by_worker{};  ///< with -1 where there are no workers
};

/// An instance as a flat list of tasks, read from its data alone.
struct Tasks {
  explicit Tasks(const Instance& instance);

  int size() const { return static_cast<int>(list.size()); }
  /// `previous` is -1 for a machine's first task.
  Time setup(Machine machine, int previous, int next) const;
  bool has_break(Machine machine, Time instant) const;

  std::vector<Task> list;
  std::vector<Time> releases, due_dates, weights, earliness_weights;
  Resources resources;
  std::vector<JobShop::Arc> arcs;
  JobShop::Routing routing = JobShop::Routing::chain;
  Flow flow = Flow::buffered;
  int machines = 0;           ///< in one factory
  std::vector<Power> powers;  ///< of the machines of one factory, or none
  int factories = 1;
  bool permutation = false;
  bool anticipatory = false;
  int families = 0;
  std::vector<std::vector<Duration>> setups;  ///< a matrix for each machine of a factory
};

}  // namespace shoplab::plain
