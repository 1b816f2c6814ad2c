#pragma once

#include <optional>
#include <vector>

#include "shoplab/catalog/method.hpp"

namespace shoplab {

/// Any instance that is a flexible job shop in all but name: a job shop itself, or a flow line with
/// neither setups nor a common order. It refers to the instance.
class AsJobShop {
 public:
  /// A value for Method::refuses.
  static Refusal refusal(const Problem& problem);

  explicit AsJobShop(const Instance& instance);

  const JobShop& shop() const { return converted_ ? *converted_ : std::get<JobShop>(*instance_); }

  /// A schedule of shop() as one of the instance.
  Schedule restore(Schedule schedule) const;

 private:
  const Instance* instance_;
  std::optional<JobShop> converted_;
  std::vector<Job>
      jobs_;  ///< the line's number of each job; those that skip every stage are left out
  std::vector<std::vector<Stage>> stages_;
};

}  // namespace shoplab
