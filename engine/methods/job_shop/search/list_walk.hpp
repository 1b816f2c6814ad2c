#pragma once

#include <optional>
#include <vector>

#include "shoplab/methods/job_shop/kernels/list_timing.hpp"
#include "shoplab/model/precedence_graph.hpp"

namespace shoplab {

/// Random moves on a list of all operations, under every rule but a common order. Most reverse an
/// arc on a longest path to a job that costs (van Laarhoven, Aarts and Lenstra, 1992), or give an
/// operation on it another machine. The others are free, so that every schedule can be reached.
class ListWalk {
 public:
  /// As for ListTiming.
  ListWalk(const AsJobShop& view, const Problem& problem, Rng& rng, Search* exact_within = nullptr);

  // These two give the cost of a new list, if it is feasible.
  std::optional<Time> begin(const Schedule& start);
  /// From the list that was kept last.
  std::optional<Time> step();

  // These three are about that new list.
  Schedule schedule() const { return timing_.schedule(list_); }
  std::span<const Time> completions() const { return timing_.completions(); }
  void keep();

 private:
  void keep_precedences();
  int place_of(int operation) const;
  void shift(int operation, int to);
  void choose_machine(int operation);
  void move_job(Job job);
  void change();

  const JobShop* shop_;
  bool is_maximum_;
  Rng* rng_;
  PrecedenceGraph graph_;
  ListTiming timing_;
  OperationList list_;
  OperationList current_;
  int passes_ = 0;
  std::vector<JobShop::Arc> path_;  ///< some longest paths of the current list, each from its end
  std::vector<bool> is_carried_;
  std::vector<int> carried_;
};

}  // namespace shoplab
