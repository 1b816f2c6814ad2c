#pragma once

#include <functional>
#include <string>
#include <vector>

#include "shoplab/core/text_file.hpp"
#include "shoplab/model/instance.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab::test {

/// Each target defines this. It may refuse its input with an InputError that names the file. Any
/// other exception is a finding.
void fuzz(const std::string& bytes);

void require(bool holds, const char* property);

/// Whether `action` returns, rather than refusing its input properly.
bool accepts(const std::function<void()>& action);

/// Reads the file in each of these formats. Whatever is read must be fit for use, and a guessed
/// layout must give what it gives by name.
void read_in_formats(const TextFile& file, const std::vector<std::string>& formats);

/// It can be stored, written and bounded.
void require_usable(const Instance& instance);

/// If the checker takes the schedule, it is not below the bound, and can be stored.
void require_storable(const Instance& instance, const Schedule& schedule);

/// A permutation flow shop, a hybrid line with setups, and a flexible job shop.
const std::vector<Instance>& small_shops();

}  // namespace shoplab::test
