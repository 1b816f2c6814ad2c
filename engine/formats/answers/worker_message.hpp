#pragma once

#include "shoplab/core/json.hpp"
#include "shoplab/core/value.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace shoplab {

/// A line from a worker: a word, and a JSON object; docs/workers.md defines them. Nothing of it has
/// been checked.
struct WorkerMessage {
  std::string word;
  std::optional<std::string> answer{};  ///< as JSON
  std::optional<std::int64_t> iteration{};
  std::optional<std::int64_t> id{};  ///< of the request that it answers
  Words reads{};
  Record extras{};
  Record metrics{};
  std::string message{};
  std::string traceback{};
  std::string environment{};
  std::string warning{};
};

/// Throws InputError.
WorkerMessage read_worker_message(std::string_view line);

/// The word and the object on one line, with its end.
std::string worker_request(std::string_view word, const JsonMembers& members);

}  // namespace shoplab
