#pragma once

// The compact forms in which the database keeps instances and schedules; docs/database.md defines
// them. They are part of the database format: add a section or a kind, but never change one.

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/model/schedule.hpp"

namespace shoplab {

class Realisation;

std::string pack_instance(const Instance& instance);

/// That part of it.
std::string pack_resources(const Resources& resources);

/// Throws std::exception for damaged bytes.
Instance unpack_instance(std::string_view bytes);

/// Keeps the order on each machine, and only those waits that the instance does not force: about a
/// byte for each operation, or for each job of a sequence. The answer must be feasible.
std::string pack_answer(const Instance& instance, const Answer& answer);

/// The same operations, though not in the same order. Throws std::exception for damaged bytes.
Answer unpack_answer(const Instance& instance, std::string_view bytes);

/// The same for what a shop did in one future, which gives the times back: about a byte for each
/// operation, and one more where it has a choice of machines.
std::string pack_realised(const Instance& instance, const Schedule& schedule,
                          const Realisation& future);
Schedule unpack_realised(const Instance& instance, std::string_view bytes,
                         const Realisation& future);

/// Those of all scenarios of a run together, or of all points of its front.
std::string pack_list(std::span<const std::string> parts);
/// Parts of `bytes`; nothing if they are a packed answer.
std::optional<std::vector<std::string_view>> unpack_list(std::string_view bytes);

/// A problem that only the user's checker understands is its file's text.
std::string pack_raw_instance(std::string_view text);
/// Nothing for any other instance.
std::optional<std::string> unpack_raw_instance(std::string_view bytes);

}  // namespace shoplab
