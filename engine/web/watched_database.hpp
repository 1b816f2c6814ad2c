#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <string>

#include "shoplab/store/database.hpp"

namespace shoplab {

/// A database that studies may be writing to, for any number of threads. Where a reader would keep
/// them waiting, or the format is an older one, it is read from a copy.
class WatchedDatabase {
 public:
  struct State {
    Readable readable;
    std::string stamp;  ///< another one whenever the content may be another
  };

  /// Throws InputError if there is no such database.
  WatchedDatabase(std::string path, const Catalog& catalog);

  const std::string& path() const { return path_; }
  State state();

 private:
  using Clock = std::chrono::steady_clock;

  std::string path_;
  const Catalog* catalog_;
  std::mutex mutex_;
  std::optional<State> copy_;
  Clock::time_point next_copy_;
};

}  // namespace shoplab
