#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// What computed a run.
struct Provenance {
  std::string version{};
  std::string commit{};
  std::string compiler{};
  std::string cpu{};
  int threads = 0;
  std::string host{};
  auto operator<=>(const Provenance&) const = default;
};

/// Gives the id of a new session, which began now unless `started_at` is given.
std::int64_t add_session(const Connection& db, const std::string& experiment, std::int64_t spec_id,
                         const Provenance& provenance,
                         const std::optional<std::string>& started_at = {});

/// How far a session is with the runs that it has to compute.
struct Advance {
  std::int64_t runs = 0;
  std::int64_t computed = 0;
  double share = 0;  ///< of the estimated work
};

/// One call that computes runs of an experiment. While it exists, others can see how far it is.
class Session {
 public:
  Session(const Connection& db, const std::string& experiment, std::int64_t spec_id,
          const Provenance& provenance, bool is_rerun = false);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  std::int64_t id() const { return id_; }

  /// Call it often, as a sign of life; it writes only now and then.
  void tell(const Advance& advance);

 private:
  const Connection* db_;
  std::int64_t id_;
  bool is_rerun_;
  std::chrono::steady_clock::time_point next_sign_{};
};

struct RunningStudy {
  std::string experiment{};
  std::string host{};
  Advance advance{};
  double seconds = 0;  ///< that it took to come so far
  bool is_rerun = false;
};

/// The sessions that gave a sign of life lately. One of this `host` must also have its process.
std::vector<RunningStudy> running_studies(const Connection& db, const std::string& host);

}  // namespace shoplab
