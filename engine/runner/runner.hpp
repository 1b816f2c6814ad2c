#pragma once

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/runner/backlog.hpp"
#include "shoplab/store/session.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

struct RunOptions {
  int threads = 0;  ///< 0 for every core that the process may use
  bool retry_failed = false;
  bool quiet = false;
  std::optional<Shard> shard{};
  std::string done_in{};          ///< another database, whose runs need no computing
  std::optional<Words> only{};    ///< the labels or families of the methods to compute
  std::string static_plans_in{};  ///< another database, whose static plans the scenarios hit
  Session* also_told = nullptr;   ///< of the progress, in another database
};

struct RunSummary {
  std::int64_t computed = 0;
  std::int64_t failures = 0;  ///< among all runs of the plan, from this call or an earlier one
  bool interrupted = false;
  std::int64_t stopped = 0;   ///< runs that stay pending because their method could not start
  std::string stop_reason{};  ///< of one of those
};

/// Whether one of the names is the method's label or its family.
bool is_among(const PlannedMethod& method, const Words& names);

/// Leaves in the backlog only what the options leave to do, and adds what stored runs can give to
/// that.
void narrow_backlog(Backlog& backlog, const Connection& db, const Catalog& catalog,
                    const Plan& plan, const RunOptions& options);

/// Computes plans of one experiment, in one session and with the same workers.
class Runner {
 public:
  Runner(const Connection& db, const Catalog& catalog, RunOptions options, const StopFlag& stop);
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner();

  /// Stores the plan, and computes and stores those of its runs that the database lacks. When
  /// `stop` is set, it drops the runs under way and keeps the finished ones. `to_follow` is how
  /// many runs later plans will add, for the time left.
  RunSummary run(const Plan& plan, std::int64_t to_follow = 0);

 private:
  RunSummary compute(const Plan& plan, const Backlog& backlog, std::int64_t to_follow);

  const Connection* db_;
  const Catalog* catalog_;
  RunOptions options_;
  const StopFlag* stop_;
  std::optional<Session> session_;
  std::int64_t computed_ = 0;
};

inline RunSummary run_plan(const Connection& db, const Catalog& catalog, const Plan& plan,
                           const RunOptions& options, const StopFlag& stop) {
  return Runner(db, catalog, options, stop).run(plan);
}

}  // namespace shoplab
