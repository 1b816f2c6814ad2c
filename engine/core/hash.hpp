#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace shoplab {

/// Hashes a list of parts with XXH3. Stored keys and seeds come from here, so the encoding of the
/// parts is a part of the database format.
class Hasher {
 public:
  Hasher() { bytes_.reserve(128); }

  Hasher& add(std::string_view text);
  Hasher& add(std::int64_t number);

  std::uint64_t hash64() const;

  /// 128 bits, as 32 hexadecimal digits.
  std::string key() const;

 private:
  std::string bytes_;
};

}  // namespace shoplab
