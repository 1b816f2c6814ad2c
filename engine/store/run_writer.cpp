#include "shoplab/store/run_writer.hpp"

#include <fmt/core.h>

#include <chrono>
#include <utility>

#include "shoplab/core/json.hpp"

namespace shoplab {
namespace {

constexpr std::chrono::milliseconds commit_interval{250};
constexpr std::size_t batch_runs = 8192;
constexpr std::size_t batch_bytes = std::size_t{16} << 20;

std::int64_t open_session(const Connection& db, std::int64_t spec_id,
                          const Provenance& provenance) {
  db.prepare("INSERT INTO sessions VALUES (NULL, ?, strftime('%Y-%m-%dT%H:%M:%SZ'), ?, ?, ?, ?, ?)")
      .with(spec_id, provenance.version, provenance.commit, provenance.compiler, provenance.cpu,
            provenance.threads)
      .run();
  return db.last_id();
}

std::optional<std::string> trace_json(std::span<const Gain> trace) {
  if (trace.empty()) return std::nullopt;
  std::string json = "[";
  for (const Gain& gain : trace)
    json += fmt::format("[{},{:.3g},{}],", gain.iteration, gain.seconds, gain.cost);
  json.back() = ']';
  return json;
}

}  // namespace

RunWriter::RunWriter(const Connection& db, std::int64_t spec_id, const Provenance& provenance,
                     Committed committed)
    : db_(&db),
      session_id_(open_session(db, spec_id, provenance)),
      committed_(std::move(committed)),
      insert_solution_(db.prepare("INSERT INTO solutions VALUES (NULL, ?, ?)")),
      insert_run_(db.prepare("INSERT OR REPLACE INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, "
                             "?, ?, ?, ?, ?, ?, ?)")),
      index_(db),
      thread_([this] { work(); }) {}

void RunWriter::add(FinishedRun run) {
  std::unique_lock lock(mutex_);
  has_room_.wait(lock, [&] { return failure_ || !batch_is_full(); });
  if (failure_) std::rethrow_exception(failure_);
  waiting_bytes_ += run.outcome.schedule.size();
  waiting_.push_back(std::move(run));
  if (batch_is_full()) has_work_.notify_one();
}

void RunWriter::finish() {
  stop();
  if (failure_) std::rethrow_exception(failure_);
}

void RunWriter::stop() {
  {
    const std::scoped_lock lock(mutex_);
    finished_ = true;
  }
  has_work_.notify_one();
  if (thread_.joinable()) thread_.join();
}

bool RunWriter::batch_is_full() const {
  return waiting_.size() >= batch_runs || waiting_bytes_ >= batch_bytes;
}

void RunWriter::work() {
  std::vector<FinishedRun> batch;
  try {
    for (bool last = false; !last; batch.clear()) {
      {
        std::unique_lock lock(mutex_);
        has_work_.wait_for(lock, commit_interval, [&] { return finished_ || batch_is_full(); });
        batch.swap(waiting_);
        waiting_bytes_ = 0;
        last = finished_;
      }
      has_room_.notify_all();
      if (!batch.empty()) write(batch);
      committed_(batch);
    }
  } catch (...) {
    const std::scoped_lock lock(mutex_);
    failure_ = std::current_exception();
    has_room_.notify_all();
  }
}

void RunWriter::write(std::span<const FinishedRun> batch) {
  Transaction transaction(*db_);
  for (const auto& [key, run_id, outcome, ticket] : batch) {
    // A retry replaces a failure. Nothing replaces a good run, even if two processes computed it.
    if (index_.status(key) == Status::ok) continue;
    std::optional<std::int64_t> solution_id;
    if (outcome.status == Status::ok) {
      insert_solution_.with(Blob{outcome.schedule}, trace_json(outcome.trace)).run();
      solution_id = db_->last_id();
    }
    const auto metric = [&metrics = outcome.metrics](auto member) -> std::optional<Time> {
      return metrics ? std::optional<Time>((*metrics).*member) : std::nullopt;
    };
    insert_run_
        .with(key.source_id, key.number, key.configuration_id, key.seed, run_id, session_id_,
              solution_id, name_of(outcome.status), outcome.stop_reason, outcome.value,
              metric(&Metrics::makespan), metric(&Metrics::total_flowtime),
              metric(&Metrics::total_tardiness), metric(&Metrics::idle_gap), outcome.lower_bound,
              to_json(outcome.extras), outcome.cpu_seconds, outcome.wall_seconds)
        .run();
  }
  transaction.commit();
}

}  // namespace shoplab
