#pragma once

#include "shoplab/formats/instance_file.hpp"

namespace shoplab {

/// Whether it is a classic instance, as it stands or as an open shop.
bool is_known(const Instance& instance);

/// Whether the numbers name every machine once, counted from 0 or from 1.
bool is_route(std::vector<std::int64_t> numbers);

/// Holds an instance to the sizes that its file states and to `rows`, and turns its matrix where
/// they ask for that. While `guessing`, a known instance turns it too, and a matrix that seems to
/// have routes or row numbers is refused. Throws InputError, with a place only for a stated size.
void settle_shape(NamedInstance& found, const FileOptions& options, bool guessing);

}  // namespace shoplab
