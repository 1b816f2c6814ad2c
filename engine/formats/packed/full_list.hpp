// A schedule with all of its numbers, for a shop with Resources. It leans on no rule of the shop.

#pragma once

#include <string>
#include <string_view>

#include "shoplab/model/schedule.hpp"

namespace shoplab {

std::string pack_full_list(const Resources& resources, const Schedule& schedule);

/// In the same order. Throws std::exception for damaged bytes.
Schedule unpack_full_list(const Instance& instance, std::string_view bytes);

}  // namespace shoplab
