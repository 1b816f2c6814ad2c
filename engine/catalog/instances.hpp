#pragma once

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/catalog/identity.hpp"

namespace shoplab {

/// Throws InputError if this build does not have the generator in the source's revision.
Instance make_instance(const Catalog& catalog, const Source& source, int number);

/// The same for the same content, whether it was drawn or read. Where anything is left to chance,
/// the `futures` that the runs meet are a part of that; see future_stream. Databases hold these
/// keys, so what goes into them never changes.
std::int64_t instance_key(const Instance& instance, std::uint64_t futures);
/// That of a raw problem, from Source::content.
std::int64_t instance_key(std::string_view packed);

}  // namespace shoplab
