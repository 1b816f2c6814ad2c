#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "shoplab/model/rules.hpp"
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

  /// How the operations of one job stand to each other.
  enum class Routing : std::uint8_t {
    chain,  ///< each follows the one before
    open,   ///< in any order, one at a time
    graph,  ///< only `precedences` orders them, so they may overlap
  };
  /// One operation must end before another starts. They are given by `index`.
  struct Arc {
    int before = 0;
    int after = 0;

    auto operator<=>(const Arc&) const = default;
  };

  struct Data {
    int machines = 0;
    std::vector<Route> routes{};

    /// Each has one entry for each job, or none.
    std::vector<Time> releases{};
    std::vector<Time> due_dates{};
    std::vector<Time> weights{};
    Routing routing = Routing::chain;
    std::vector<Arc> precedences{};  ///< within jobs and between them, on top of the routing
    /// [machine][previous family][next family], or empty. The diagonal is the setup of a machine's
    /// first operation; one that follows its own family needs none.
    std::vector<Duration> setups{};
    std::vector<int> families{};  ///< one for each operation; if empty, each job is a family
    bool anticipatory = false;    ///< a setup may run before its job arrives
    Rules rules{};

    bool operator==(const Data&) const = default;
  };

  /// Sorts each operation's choices by machine. Throws std::invalid_argument if the parts do not
  /// fit together or are past the limits.
  explicit JobShop(Data data);
  // Not inline, which would be compiled again in every layer.
  JobShop(const JobShop& other);
  JobShop(JobShop&& other) noexcept;
  JobShop& operator=(const JobShop& other);
  JobShop& operator=(JobShop&& other) noexcept;
  ~JobShop();

  const Data& data() const { return data_; }
  int jobs() const { return static_cast<int>(data_.routes.size()); }
  int machines() const { return data_.machines; }  ///< in one factory
  const Rules& rules() const { return data_.rules; }
  Routing routing() const { return data_.routing; }
  int operations() const { return first_operation_.back(); }
  int operations(Job job) const { return static_cast<int>(data_.routes[job].size()); }

  /// Numbers the operations of all jobs from 0 to operations() - 1.
  int index(Job job, int operation) const { return first_operation_[job] + operation; }

  /// The job and the operation that have this index.
  std::pair<Job, int> operation_at(int index) const;

  std::span<const Choice> choices(Job job, int operation) const {
    return data_.routes[job][operation];
  }

  /// Nothing if the machine cannot run the operation.
  std::optional<Duration> processing(Job job, int operation, Machine machine) const;
  Duration least_processing(Job job, int operation) const;
  Time summed_processing(Job job, int operation) const;
  double mean_processing(Job job, int operation) const;
  double mean_processing(Job job) const;  ///< of all its operations together

  bool has_setups() const { return !data_.setups.empty(); }
  bool anticipatory() const { return data_.anticipatory; }
  int families() const { return families_; }  ///< 0 without setups
  int family(Job job, int operation) const {
    return data_.families.empty() ? job : data_.families[index(job, operation)];
  }
  /// Between two families; `previous` is nothing for a machine's first operation.
  Duration setup(Machine machine, std::optional<int> previous, int next) const {
    if (!has_setups() || previous == next) return 0;
    return data_.setups[(static_cast<std::size_t>(machine) * families_ + previous.value_or(next)) *
                            families_ +
                        next];
  }

  Time weight(Job job) const { return data_.weights.empty() ? 1 : data_.weights[job]; }
  Time earliness_weight(Job job) const {
    return rules().earliness_weights.empty() ? weight(job) : rules().earliness_weights[job];
  }
  Time release(Job job) const { return data_.releases.empty() ? 0 : data_.releases[job]; }
  bool has_due_dates() const { return !data_.due_dates.empty(); }
  Time due_date(Job job) const { return data_.due_dates[job]; }

  bool operator==(const JobShop&) const = default;

 private:
  void settle_setups();
  void settle_precedences();
  void require_compatible_rules() const;

  Data data_;
  int families_ = 0;
  std::vector<int> first_operation_{0};
};

}  // namespace shoplab
