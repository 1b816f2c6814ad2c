#pragma once

#include <vector>

#include "shoplab/catalog/method.hpp"
#include "shoplab/model/fronts/front.hpp"

namespace shoplab {

/// All that the objectives ask of a schedule.
struct ShopUse {
  std::vector<Time> completions{};
  std::vector<MachineUse> machines{};  ///< of all factories; empty if no objective asks them
};

/// Several objectives on one instance, to which it refers.
class Gauge {
 public:
  explicit Gauge(const Problem& problem);

  std::size_t size() const { return objectives_.size(); }
  bool asks_machines() const { return asks_machines_; }

  /// Each machine's operations must be in order of time.
  void read(const Schedule& schedule, ShopUse& use) const;

  /// A mean is there as its total.
  void costs(const ShopUse& use, Point& costs) const;

  /// By how much the objective passes the limit. Of a maximum, every job or machine that passes it
  /// counts, so that a search has a slope where the maximum stays the same.
  double excess(const ShopUse& use, std::size_t objective, double cost, double limit) const;

 private:
  const Instance* instance_;
  std::vector<Objective> objectives_;
  bool asks_machines_ = false;
  mutable std::vector<const Operation*> last_on_;
};

}  // namespace shoplab
