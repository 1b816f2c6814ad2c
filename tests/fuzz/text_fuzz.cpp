// The guess of a file's encoding, and what messages and tables do with any bytes.

#include "fuzz/fuzz.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  require(!contains(in_quotes(bytes), '\n'), "a quoted text is on one line");
  require(width_of(bytes) <= 2 * bytes.size(), "a character takes two columns at most");

  const std::string text = decode_text("input", bytes).text;
  require(!contains(text, '\r') && !contains(text, '\0'), "lines end in \\n, and there is no NUL");
  // JSON replaces whatever is not UTF-8.
  require(record_from_json(to_json(Record{{"text", text}})).text("text") == text,
          "the text is UTF-8");
}

}  // namespace shoplab::test
