#include "shoplab/model/checker.hpp"

#include <fmt/format.h>

#include <string>
#include <string_view>

namespace shoplab {

std::string_view name_of(Fault fault) {
  static_assert([] {
    for (std::size_t at = 0; at < fault_names.size(); ++at) {
      if (fault_names[at].first != static_cast<Fault>(at)) return false;
    }
    return true;
  }());
  return fault_names.at(static_cast<std::size_t>(fault)).second;
}

std::string to_text(const Violation& violation) {
  return fmt::format("{}: {}", name_of(violation.fault), violation.detail);
}

}  // namespace shoplab
