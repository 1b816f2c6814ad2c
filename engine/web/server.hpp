#pragma once

#include <functional>
#include <optional>
#include <string>

#include "shoplab/catalog/catalog.hpp"

namespace shoplab {

/// Serves the database's pages on 127.0.0.1 until `stop` is set. Port 0 is any that is free, and no
/// port is the usual one if that is free. `ready` is given the address. Throws InputError if the
/// database cannot be read, or the port is taken.
void serve(const std::string& database, const Catalog& catalog, std::optional<int> port,
           const StopFlag& stop, const std::function<void(const std::string&)>& ready);

}  // namespace shoplab
