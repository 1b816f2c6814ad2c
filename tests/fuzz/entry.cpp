#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "fuzz/fuzz.hpp"
#include "shoplab/core/error.hpp"

namespace shoplab::test {

void require(bool holds, const char* property) {
  if (holds) return;
  std::cerr << "this does not hold: " << property << '\n';
  std::abort();
}

bool accepts(const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const InputError& error) {
    if (error.where().file.empty()) std::cerr << error.what() << '\n';
    require(!error.where().file.empty() && !error.cause().empty(),
            "a refusal names its file and its cause");
    return false;
  }
}

}  // namespace shoplab::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  shoplab::test::accepts([&] { shoplab::test::fuzz(std::string(data, data + size)); });
  return 0;
}
