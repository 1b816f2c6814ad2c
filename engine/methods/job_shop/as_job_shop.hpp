#pragma once

#include "shoplab/catalog/method.hpp"
#include "shoplab/model/state/job_shop_view.hpp"

namespace shoplab {

/// For a method that takes any instance as a job shop.
class AsJobShop : public JobShopView {
 public:
  using JobShopView::JobShopView;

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
};

/// Whether an operation can run on more than one machine.
bool has_choices(const JobShop& shop);

/// Of a feasible schedule, as cost_of gives it.
Time schedule_cost(const JobShop& shop, const Schedule& schedule, Objective objective);
Time schedule_cost(const Instance& instance, const Schedule& schedule, Objective objective);

}  // namespace shoplab
