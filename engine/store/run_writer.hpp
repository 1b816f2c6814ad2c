#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <span>
#include <string>
#include <thread>
#include <vector>

#include "shoplab/catalog/outcome.hpp"
#include "shoplab/store/run_index.hpp"

namespace shoplab {

/// What computed a run.
struct Provenance {
  std::string version{};
  std::string commit{};
  std::string compiler{};
  std::string cpu{};
  int threads = 0;
};

struct FinishedRun {
  RunKey key{};
  std::int64_t run_id = 0;
  Outcome outcome{};
  std::size_t ticket = 0;  ///< the caller's own number for the run; it is not stored
};

/// The one writer of runs. Its thread commits what has come in four times a second, so that
/// results are safe soon even while every worker is busy with a long run. It holds the write lock
/// only while it writes. The connection is the writer's alone until finish() returns.
class RunWriter {
 public:
  /// Called on the writer's thread after each commit, and with no runs while there are none.
  using Committed = std::function<void(std::span<const FinishedRun>)>;

  RunWriter(const Connection& db, std::int64_t spec_id, const Provenance& provenance,
            Committed committed);
  RunWriter(const RunWriter&) = delete;
  RunWriter& operator=(const RunWriter&) = delete;
  ~RunWriter() { stop(); }

  /// From any thread. Waits while the writer is behind, and throws if it has failed.
  void add(FinishedRun run);

  /// Commits the rest, or throws why it could not.
  void finish();

 private:
  void work();
  void write(std::span<const FinishedRun> batch);
  void stop();
  bool batch_is_full() const;

  const Connection* db_;
  std::int64_t session_id_;
  Committed committed_;
  Statement insert_solution_;
  Statement insert_run_;
  RunIndex index_;

  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable has_room_;
  std::vector<FinishedRun> waiting_;
  std::size_t waiting_bytes_ = 0;
  bool finished_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace shoplab
