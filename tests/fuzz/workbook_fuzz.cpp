// A whole workbook; or, so that no checksum is in the way, its rows, shared strings and styles with
// @ between them.

#include "fuzz/fuzz.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "support/archive.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  const auto views = split(bytes, '@');
  Words parts(views.begin(), views.end());
  parts.resize(3);
  const std::string workbook =
      bytes.starts_with("PK") ? bytes : workbook_of(parts[0], parts[1], parts[2]);
  for (const NamedInstance& found : read_instances("input", workbook, {}).instances)
    require_usable(found.instance);
}

}  // namespace shoplab::test
