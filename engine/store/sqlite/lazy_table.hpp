#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// A table that is not stored, but worked out in parts as far as a statement asks for them.
struct LazyTable {
  static constexpr std::int64_t null = std::numeric_limits<std::int64_t>::min();

  enum class Kind : std::uint8_t { text_key, number_key, number };
  struct Column {
    std::string name;
    Kind kind = Kind::number;  ///< all rows of a part have the same keys
    double rows = 0;           ///< about so many have one value of a text key
  };

  struct Part {
    std::vector<Value> keys{};
    /// The other columns, a row after another, in ascending order of the first.
    std::vector<std::int64_t> numbers{};
  };
  /// Null after the last.
  using NextPart = std::function<std::shared_ptr<const Part>()>;
  /// The parts that have these keys, where null stands for any.
  using Finder = std::function<NextPart(std::span<const Value> keys)>;

  std::string name;
  std::vector<Column> columns;
  /// Called when a statement first names the table. The connection outlives the finder.
  std::function<Finder(const Connection&)> open;
};

/// A stored table or a view of the same name hides it.
void add_lazy_table(const Connection& db, LazyTable table);

}  // namespace shoplab
