// The amendments that give any instance Resources, or change those that it has.

#pragma once

#include <cstdint>

#include "shoplab/catalog/parameter.hpp"
#include "shoplab/model/instance.hpp"

namespace shoplab {

const Parameters& resource_parameters();

bool sets_resources(const Record& amendments);
/// Whether any of them takes random numbers.
bool draws_resources(const Record& amendments);

/// `stream` decides what is drawn. Throws std::invalid_argument.
Instance with_resources(const Instance& instance, const Record& amendments, std::uint64_t stream);

}  // namespace shoplab
