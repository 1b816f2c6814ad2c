#pragma once

#include <chrono>
#include <exception>
#include <functional>
#include <mutex>
#include <span>
#include <thread>
#include <vector>

#include "shoplab/catalog/outcome.hpp"
#include "shoplab/store/runs/run_key.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

struct FinishedRun {
  RunKey key{};
  std::int64_t run_id = 0;
  Outcome outcome{};
  std::optional<std::size_t> ticket{};  ///< the caller's own number for the run; it is not stored
  std::optional<std::int64_t> session_id{};  ///< that found the answer, if it is not the writer's
};

/// Commits runs in batches, one batch at a time.
///
/// The worker that fills a batch writes it, so a study on N threads keeps to N cores. A timer
/// commits what has waited for a quarter of a second, so that results are safe soon even while
/// every worker is busy with a long run. The database is locked only while a batch is written. The
/// connection is the writer's alone until finish() returns.
class RunWriter {
 public:
  /// Called after each commit, and by the timer with no runs; never twice at once.
  using Committed = std::function<void(std::span<const FinishedRun>)>;

  RunWriter(const Connection& db, std::int64_t session_id, Committed committed);

  /// From any thread. Throws if a batch could not be written.
  void add(FinishedRun run);

  /// Commits the rest, or throws why it could not.
  void finish();

 private:
  using Clock = std::chrono::steady_clock;

  void keep_time(const std::stop_token& stop);

  /// The caller holds `write_mutex_`.
  void commit_waiting();
  void write(const FinishedRun& run);

  const Connection* db_;
  std::int64_t session_id_;
  Committed committed_;

  std::mutex write_mutex_;  ///< guards the members down to the next mutex
  Statement insert_solution_;
  Statement insert_run_;
  Clock::time_point last_commit_ = Clock::now();
  std::exception_ptr failure_;

  std::mutex waiting_mutex_;
  std::vector<FinishedRun> waiting_;
  std::size_t waiting_bytes_ = 0;
  bool failed_ = false;

  std::jthread timer_;
};

}  // namespace shoplab
