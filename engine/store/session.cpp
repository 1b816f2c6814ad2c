#include "shoplab/store/session.hpp"

#include <unistd.h>

#include <cerrno>
#include <csignal>

namespace shoplab {
namespace {

constexpr std::chrono::seconds between_signs{1};
constexpr double longest_silence = 60;

}  // namespace

std::int64_t add_session(const Connection& db, const std::string& experiment, std::int64_t spec_id,
                         const Provenance& provenance,
                         const std::optional<std::string>& started_at) {
  db.prepare(
        "INSERT INTO sessions"
        " VALUES (NULL, ?, coalesce(?, strftime('%Y-%m-%dT%H:%M:%fZ')), ?, ?, ?, ?, ?, ?, ?)")
      .with(spec_id, started_at, provenance.version, provenance.commit, provenance.compiler,
            provenance.cpu, provenance.threads, provenance.host, experiment)
      .run();
  return db.last_id();
}

Session::Session(const Connection& db, const std::string& experiment, std::int64_t spec_id,
                 const Provenance& provenance, bool is_rerun)
    : db_(&db), id_(add_session(db, experiment, spec_id, provenance)), is_rerun_(is_rerun) {}

Session::~Session() {
  try {
    db_->prepare("DELETE FROM activity WHERE session_id = ?").with(id_).run();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): as if it had been killed
  }
}

void Session::tell(const Advance& advance) {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_sign_) return;
  next_sign_ = now + between_signs;
  db_->prepare(
         "INSERT OR REPLACE INTO activity VALUES (?, ?, ?, ?, ?, strftime('%Y-%m-%dT%H:%M:%fZ'), "
         "?)")
      .with(id_, getpid(), advance.runs, advance.computed, advance.share, is_rerun_ ? 1 : 0)
      .run();
}

std::vector<RunningStudy> running_studies(const Connection& db, const std::string& host) {
  Statement rows = db.prepare(
      "SELECT experiment, host, runs, computed, share, process,"
      " 86400 * (julianday(seen_at) - julianday(started_at)), is_rerun"
      " FROM activity JOIN sessions ON id = session_id"
      " WHERE 86400 * (julianday() - julianday(seen_at)) < ?");
  std::vector<RunningStudy> studies;
  for (rows.with(longest_silence); rows.step();) {
    if (rows.text(1) == host && kill(static_cast<pid_t>(rows.integer(5)), 0) != 0 && errno == ESRCH)
      continue;
    studies.push_back({std::string(rows.text(0)),
                       std::string(rows.text(1)),
                       {rows.integer(2), rows.integer(3), rows.number(4).value_or(0)},
                       rows.number(6).value_or(0),
                       rows.integer(7) == 1});
  }
  return studies;
}

}  // namespace shoplab
