#pragma once

#include "shoplab/catalog/method.hpp"

#include <optional>
#include <vector>

namespace shoplab {

/// Any instance as a job shop, but for a common order and no-idle, which a job shop cannot state.
/// It refers to the instance.
class AsJobShop {
 public:
  /// A value for Method::refuses.
  static Refusal refusal(const Problem& problem);
  /// That for a method whose costs leave out cost_of_empty_jobs. Under the objectives of release
  /// 0.3 it keeps its results.
  static Refusal refusal_without_empty_jobs(const Problem& problem);

  /// Whether shop() has all the rules of the instance.
  static bool states(const Instance& instance) {
    return as_permutation_shop(instance) == nullptr && rules_of(instance).flow != Flow::no_idle;
  }

  /// For a method that knows these features of job shops: it takes the flow lines that have them
  /// too.
  static Handles handles(Features features, Objectives objectives = objectives_of_jobs,
                         Features needs = {});

  enum class Factories : std::uint8_t {
    /// One factory has the machines of all, and the jobs are shared out beforehand: longest first,
    /// each to the factory with the least work.
    shared_out,
    kept,
  };

  explicit AsJobShop(const Instance& instance, Factories factories = Factories::shared_out);

  const JobShop& shop() const { return converted_ ? *converted_ : std::get<JobShop>(*instance_); }

  /// A schedule of shop() as one of the instance.
  Schedule restore(Schedule schedule) const;
  /// The other way.
  Schedule convert(Schedule schedule) const;

  /// Of the jobs that skip every stage of a line, which shop() lacks.
  Time cost_of_empty_jobs(Objective objective) const;

 private:
  const Instance* instance_;
  std::optional<JobShop> converted_;
  /// Of a line: its number of each job, without those that skip every stage, and their stages.
  Sequence jobs_;
  std::vector<std::vector<Stage>> stages_;
};

/// Whether an operation can run on more than one machine.
bool has_choices(const JobShop& shop);

/// By start, and then by end. Operations that tie keep their order.
void sort_by_time(Schedule& schedule);

/// Of a feasible schedule, as cost_of gives it.
Time schedule_cost(const JobShop& shop, const Schedule& schedule, Objective objective);
Time schedule_cost(const Instance& instance, const Schedule& schedule, Objective objective);

}  // namespace shoplab
