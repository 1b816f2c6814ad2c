#include "shoplab/web/watched_database.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "shoplab/store/sqlite/database_file.hpp"

namespace shoplab {
namespace {

std::string stamp_of(const std::string& database) {
  namespace fs = std::filesystem;
  // A second write within one tick of the file system's clock would go unseen.
  constexpr std::chrono::milliseconds settled{20};
  const fs::file_time_type now = fs::file_time_type::clock::now();
  std::string stamp;
  for (const std::string& file : {database, database + "-wal"}) {
    if (!has_content(file)) continue;
    std::error_code gone;
    const fs::file_time_type written = fs::last_write_time(file, gone);
    const bool is_fresh = !gone && written < now + settled && written > now - settled;
    stamp += fmt::format("{} {} ", (is_fresh ? now : written).time_since_epoch().count(),
                         fs::file_size(file, gone));
  }
  return stamp;
}

}  // namespace

WatchedDatabase::WatchedDatabase(std::string path, const Catalog& catalog)
    : path_(std::move(path)), catalog_(&catalog) {
  state();
}

WatchedDatabase::State WatchedDatabase::state() {
  const std::scoped_lock lock(mutex_);
  const Clock::time_point start = Clock::now();
  const std::string stamp = stamp_of(behind_links(path_));
  if (copy_ && (copy_->stamp == stamp || start < next_copy_)) return *copy_;

  State state{ready_for_questions(path_, *catalog_), stamp};
  if (state.readable.blocks_writers()) state.readable = state.readable.private_copy();
  copy_ = state.readable.scratch ? std::optional(state) : std::nullopt;
  // A commit waits while the file is copied, so a large one is copied seldom.
  constexpr int rest_factor = 20;
  constexpr std::chrono::milliseconds unfelt{30};
  const Clock::duration took = Clock::now() - start;
  next_copy_ = took < unfelt ? start : start + rest_factor * took;
  return state;
}

}  // namespace shoplab
