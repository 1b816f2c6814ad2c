#pragma once

#include <optional>
#include <string>

#include "shoplab/methods/job_shop/as_job_shop.hpp"

namespace shoplab {

/// An instance as the data of shop.mzn. It refers to the instance.
class CpModel {
 public:
  /// The same for all instances.
  static std::string_view text();
  /// A value for Method::refuses.
  static Refusal refusal(const Problem& problem);

  CpModel(const Instance& instance, Objective objective);

  /// As a .dzn file. With a known schedule, the solver starts from it and looks for none that is
  /// worse.
  std::string data(const std::optional<Schedule>& known = std::nullopt) const;

  /// From the values of the model's output.
  struct Values {
    std::vector<Time> start, machine, factory, rank;
  };
  Schedule schedule_from(const Values& values) const;

 private:
  const Instance* instance_;
  Objective objective_;
  AsJobShop view_;
};

}  // namespace shoplab
