#include "shoplab/store/runs/run_writer.hpp"

#include <fmt/format.h>

#include <condition_variable>
#include <utility>

#include "shoplab/core/json.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/runs/front_json.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

constexpr std::chrono::milliseconds commit_interval{250};
constexpr std::size_t batch_bytes = std::size_t{256} << 10;
constexpr std::size_t most_batches_waiting = 16;

/// The number of the parameter that follows `front`.
constexpr int first_metric = 19;

std::string insert_run_sql() {
  Words parameters;
  for (int i = 6; i < first_metric + std::ssize(stored_metrics()); ++i)
    parameters.push_back(fmt::format("?{}", i));
  return replace_all(store_sql("insert-run"), "@parameters", join(parameters, ", "));
}

std::optional<std::string> trace_json(std::span<const Gain> trace) {
  if (trace.empty()) return std::nullopt;
  std::string json = "[";
  for (const Gain& gain : trace)
    json += fmt::format("[{},{:.6g},{}],", gain.iteration, gain.seconds,
                        to_text(gain.own_value ? Value(*gain.own_value) : Value(gain.cost)));
  json.back() = ']';
  return json;
}

}  // namespace

RunWriter::RunWriter(const Connection& db, std::int64_t session_id, Committed committed)
    : db_(&db),
      session_id_(session_id),
      committed_(std::move(committed)),
      insert_solution_(
          db.prepare("INSERT INTO solutions VALUES (NULL, ?, nullif(?, x''), ?, ?, ?, ?, ?)")),
      insert_run_(db.prepare(insert_run_sql())),
      timer_([this](const std::stop_token& stop) { keep_time(stop); }) {}

void RunWriter::add(FinishedRun run) {
  std::size_t batches = 0;
  {
    const std::scoped_lock lock(waiting_mutex_);
    waiting_bytes_ += sizeof(run) + run.outcome.schedule.size() + 1024 * run.outcome.front.size();
    waiting_.push_back(std::move(run));
    batches = failed_ ? most_batches_waiting : waiting_bytes_ / batch_bytes;
  }
  if (batches == 0) return;
  // While another thread writes, this one goes on computing, unless too much is waiting.
  std::unique_lock lock(write_mutex_, std::try_to_lock);
  if (!lock && batches < most_batches_waiting) return;
  if (!lock) lock.lock();
  commit_waiting();
  if (failure_) std::rethrow_exception(failure_);
}

void RunWriter::finish() {
  timer_ = {};
  const std::scoped_lock lock(write_mutex_);
  commit_waiting();
  if (failure_) std::rethrow_exception(failure_);
}

void RunWriter::keep_time(const std::stop_token& stop) {
  std::condition_variable_any sleep;
  std::unique_lock lock(write_mutex_);
  while (!stop.stop_requested() && !failure_) {
    sleep.wait_until(lock, stop, last_commit_ + commit_interval, [] { return false; });
    if (Clock::now() >= last_commit_ + commit_interval) commit_waiting();
  }
}

void RunWriter::commit_waiting() {
  if (failure_) return;
  std::vector<FinishedRun> batch;
  {
    const std::scoped_lock lock(waiting_mutex_);
    batch.swap(waiting_);
    waiting_bytes_ = 0;
  }
  try {
    if (!batch.empty()) {
      Transaction transaction(*db_);
      for (const FinishedRun& run : batch) write(run);
      transaction.commit();
    }
    db_->require_in_place();
    last_commit_ = Clock::now();
    committed_(batch);
  } catch (...) {
    failure_ = std::current_exception();
    const std::scoped_lock lock(waiting_mutex_);
    failed_ = true;
  }
}

void RunWriter::write(const FinishedRun& run) {
  const Outcome& outcome = run.outcome;
  std::optional<std::int64_t> solution_id;
  if (!outcome.schedule.empty()) {
    const std::optional<Unjudged>& own = outcome.unjudged;
    insert_solution_
        .with(Blob{outcome.schedule}, Blob{outcome.static_plan}, trace_json(outcome.trace),
              outcome.is_thinned ? 1 : 0, own ? to_json(own->extras) : Value(),
              own ? own->stop_reason : Value(), own ? own->was_chosen : Value())
        .run();
    solution_id = db_->last_id();
  }
  insert_run_.with(run.key.source_id, run.key.number, run.key.configuration_id, run.key.seed,
                   run.run_id, run.session_id.value_or(session_id_), solution_id,
                   name_of(outcome.status), outcome.stop_reason, exact_value(outcome.value),
                   exact_value(outcome.lower_bound), to_json(outcome.extras), outcome.cpu_seconds,
                   outcome.wall_seconds, outcome.over_budget ? 1 : 0, outcome.startup_seconds,
                   outcome.environment.empty() ? Value() : outcome.environment,
                   front_json(outcome.front));
  for (int parameter = first_metric; const Objective objective : stored_metrics()) {
    if (outcome.quoted == objective) {
      insert_run_.bind(parameter++, exact_value(outcome.value));
    } else if (outcome.fractions.has(name_of(objective))) {
      insert_run_.bind(parameter++, outcome.fractions[name_of(objective)]);
    } else {
      insert_run_.bind(parameter++,
                       outcome.metrics ? metric_of(*outcome.metrics, objective) : std::nullopt);
    }
  }
  insert_run_.run();
  if (db_->changes() == 0)
    db_->prepare("DELETE FROM solutions WHERE id = ?").with(solution_id).run();
}

}  // namespace shoplab
