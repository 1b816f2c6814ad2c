#pragma once

// The compact forms in which the database keeps instances and schedules; docs/database.md defines
// them. They are part of the database format: add a section or a kind, but never change one.

#include <optional>
#include <string>
#include <string_view>

#include "shoplab/model/schedule.hpp"

namespace shoplab {

std::string pack_instance(const Instance& instance);

/// Throws std::exception for damaged bytes.
Instance unpack_instance(std::string_view bytes);

/// Keeps the order on each machine, and only those waits that the instance does not force: about a
/// byte for each operation, or for each job of a sequence. The answer must be feasible.
std::string pack_answer(const Instance& instance, const Answer& answer);

/// The same operations, though not in the same order. Throws std::exception for damaged bytes.
Answer unpack_answer(const Instance& instance, std::string_view bytes);

/// A problem that only the user's checker understands is its file's text.
std::string pack_raw_instance(std::string_view text);
/// Nothing for any other instance.
std::optional<std::string> unpack_raw_instance(std::string_view bytes);

}  // namespace shoplab
