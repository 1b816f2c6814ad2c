#pragma once

#include <string>
#include <vector>

#include "shoplab/analysis/observations/observations.hpp"
#include "shoplab/analysis/statistics/ranks.hpp"

namespace shoplab {

/// A factor's level on each instance of a sample, or else for each of its methods.
struct FactorLevels {
  static constexpr int none = -1;  ///< of a method that lacks the factor

  std::string name;
  std::vector<std::string> labels{};  ///< numbers ascend, and named levels keep the spec's order
  std::vector<int> of_instance{};
  std::vector<int> of_method{};

  bool is_of_methods() const { return !of_method.empty(); }
  int at(std::size_t method, std::size_t instance) const {
    return is_of_methods() ? of_method[method] : of_instance[instance];
  }
};

/// "5%" for 0.05.
std::string percent_text(double share);

/// What tests and figures work on: one number for each method on each instance, which is the mean
/// of its replicates unless the measure takes their best or worst.
class Sample {
 public:
  /// With a second measure, it has only the methods and instances that a sample of that has too.
  /// It refers to the observations.
  Sample(const Observations& observations, const Measure& measure, const Measure* beside = nullptr);

  const std::vector<std::string>& methods() const { return methods_; }
  std::optional<int> baseline() const { return baseline_; }
  const Measure& measure() const { return measure_; }
  const Columns& values() const { return values_; }
  Columns oriented_values() const;  ///< with the sign that makes lower better
  std::int64_t instances() const { return std::ssize(instances_); }
  double mean(int method) const;

  /// Of a factor of the methods, or of one that the observations track.
  FactorLevels levels(const std::string& factor) const;

  /// As factors: the methods themselves, and the blocks that they come from.
  FactorLevels each_method() const;
  FactorLevels families() const;

  /// The quantity in words, with its checkpoint.
  std::string subject() const;

  const std::vector<std::string>& notes() const { return notes_; }

 private:
  const Observations* observations_;
  Measure measure_;
  std::vector<std::string> methods_;
  std::vector<MethodSetting> settings_;
  std::optional<int> baseline_;
  std::vector<int> instances_;  ///< of the observations
  Columns values_;
  std::vector<std::string> notes_;
};

}  // namespace shoplab
