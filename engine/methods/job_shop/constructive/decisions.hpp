#pragma once

#include <array>
#include <memory>
#include <string>

#include "shoplab/core/value.hpp"
#include "shoplab/methods/job_shop/constructive/dispatch_rule.hpp"
#include "shoplab/model/state/job_shop_view.hpp"

namespace shoplab {

/// Which decisions are left to a policy.
struct PolicySetting {
  /// From the parameters `schedule` and `routing`. Throws InputError.
  explicit PolicySetting(const Record& params);

  DispatchRule rule;  ///< for the others
  bool routes;
};

/// The choices that a policy has, in a study and in a training environment alike. Jobs and
/// operations have the instance's numbers. It refers to the view and to the future.
class Decisions {
 public:
  static constexpr std::size_t terms = feature_terms;

  /// A candidate's worker and vehicle, or -1, and its terms beyond the features.
  using Way = std::array<std::int64_t, 5>;
  static constexpr Way no_way{Means::none, Means::none};

  /// With `asks_always`, an only candidate is a decision too.
  Decisions(const JobShopView& view, const PolicySetting& setting, const Realisation* future,
            bool asks_always = false);

  /// Goes on to the next one. False once the shop is empty. Throws RunFailure if it overflows.
  bool advance();
  /// They are in order of job, machine, worker and vehicle. 0 between a choice and `advance`.
  int candidates() const { return static_cast<int>(order_.size()); }
  bool is_routing() const { return dispatcher_.is_routing(); }
  /// Without times.
  Operation candidate(int which) const;
  void write_terms(int which, std::span<double, terms> row) const;
  Way way_of(int which) const;
  void choose(int which);

  const ShopFloor& floor() const { return dispatcher_.floor(); }
  /// Whether a policy can know of this instant of the floor's schedule.
  bool is_known(Time instant) const { return future_ == nullptr || instant <= floor().now(); }

  // The package's policy.py reads these two. All their numbers have 8 bytes.

  /// The number of candidates, whether it is routing, the time, and whether the shop has Resources.
  /// Then for each candidate its job, operation, machine and terms; and with Resources, the way_of
  /// each. Without a candidate, all is 0.
  void write_frame(std::string& bytes) const;
  /// The number of machines and the lengths of four tables. Operations: job, operation, machine,
  /// start and end, with -1 for what is not known. Choices: an operation's row, a machine and a
  /// time. Precedences: two rows. Candidates: a row. Online, it has only the jobs in the shop.
  void write_graph(std::string& bytes);

  Schedule finish() && { return view_->restore(std::move(dispatcher_).finish()); }

 private:
  const Waiting& offered(int which) const { return dispatcher_.offered()[order_[which].second]; }

  const JobShopView* view_;
  std::shared_ptr<const Realisation> future_;
  Dispatcher dispatcher_;
  RuleChooser router_;
  bool has_router_;
  int fewest_;
  std::vector<std::pair<std::int64_t, int>> order_;  ///< the rank and the place of each
  /// For graphs: where each operation is in the floor's schedule, as far as that has been read.
  std::vector<std::optional<int>> places_;
  int read_ = 0;
};

/// No decision in the shop has more.
std::int64_t most_candidates(const JobShop& shop, const PolicySetting& setting);

}  // namespace shoplab
