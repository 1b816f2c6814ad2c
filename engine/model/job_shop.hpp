#pragma once

#include <optional>
#include <span>
#include <vector>

#include "shoplab/model/types.hpp"

namespace shoplab {

/// A flexible job shop: each job has its own route, and each operation a choice of machines with
/// their own times. With one choice everywhere it is the classic job shop. Immutable.
class JobShop {
 public:
  struct Choice {
    Machine machine = 0;
    Duration time = 0;
    bool operator==(const Choice&) const = default;
  };
  using Choices = std::vector<Choice>;
  using Route = std::vector<Choices>;

  struct Data {
    int machines = 0;
    std::vector<Route> routes{};

    /// Each has one entry for each job, or none. No metric uses the weights; they are kept so that
    /// a file that has them can be written again.
    std::vector<Time> releases{};
    std::vector<Time> due_dates{};
    std::vector<Time> weights{};

    bool operator==(const Data&) const = default;
  };

  /// Sorts each operation's choices by machine. Throws std::invalid_argument if the parts do not
  /// fit together or are past the limits.
  explicit JobShop(Data data);

  const Data& data() const { return data_; }
  int jobs() const { return static_cast<int>(data_.routes.size()); }
  int machines() const { return data_.machines; }
  int operations() const { return first_operation_.back(); }
  int operations(Job job) const { return static_cast<int>(data_.routes[job].size()); }

  /// Numbers the operations of all jobs from 0 to operations() - 1.
  int index(Job job, int operation) const { return first_operation_[job] + operation; }

  std::span<const Choice> choices(Job job, int operation) const {
    return data_.routes[job][operation];
  }

  /// Nothing if the machine cannot run the operation.
  std::optional<Duration> processing(Job job, int operation, Machine machine) const;
  Duration least_processing(Job job, int operation) const;
  Time summed_processing(Job job, int operation) const;
  double mean_processing(Job job, int operation) const;
  double mean_processing(Job job) const;  ///< of all its operations together

  Time release(Job job) const { return data_.releases.empty() ? 0 : data_.releases[job]; }
  bool has_due_dates() const { return !data_.due_dates.empty(); }
  Time due_date(Job job) const { return data_.due_dates[job]; }

  bool operator==(const JobShop&) const = default;

 private:
  Data data_;
  std::vector<int> first_operation_{0};
};

}  // namespace shoplab
