// The instances and schedules in a database, which may be damaged.

#include <optional>
#include <stdexcept>

#include "fuzz/fuzz.hpp"
#include "shoplab/formats/packed/packed.hpp"

namespace shoplab::test {
namespace {

template <class Unpack>
auto unless_damaged(const Unpack& unpack) -> std::optional<decltype(unpack())> {
  try {
    return unpack();
  } catch (const std::runtime_error&) {
    return std::nullopt;
  } catch (const std::invalid_argument&) {
    return std::nullopt;
  }
}

}  // namespace

void fuzz(const std::string& bytes) {
  if (const auto instance = unless_damaged([&] { return unpack_instance(bytes); }))
    require_usable(*instance);
  for (const Instance& shop : small_shops()) {
    const auto schedule =
        unless_damaged([&] { return schedule_of(shop, unpack_answer(shop, bytes)); });
    if (schedule) require_storable(shop, *schedule);
  }
}

}  // namespace shoplab::test
