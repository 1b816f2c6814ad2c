// The one-line languages: values of parameters, placeholders, and the comments of a ready query.

#include "fuzz/fuzz.hpp"
#include "shoplab/catalog/parameter.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/questions/ready_query.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  static const Parameters parameters{{"flag", type::Flag{}},
                                     {"integer", type::Integer{INT64_MIN, INT64_MAX}},
                                     {"real", type::Real{-1e300, 1e300}},
                                     {"uniform", type::Uniform{}},
                                     {"counts", type::Counts{}},
                                     {"text", type::Text{}},
                                     {"words", type::Words{}},
                                     {"choice", type::Choice{{"first", "last"}}}};
  for (const Parameter& parameter : parameters) {
    Value value;
    if (!accepts(
            [&] { value = located({"input"}, [&] { return parse_value(parameter, bytes); }); }))
      continue;
    require(parse_value(parameter, to_text(value)) == value, "a value is written as it is read");
  }

  const QueryText query(bytes);
  const std::string escaped = replace_all(replace_all(bytes, "{", "{{"), "}", "}}");
  require(fill_placeholders(escaped, {}) == bytes, "doubled braces stand for braces");
  located({"input"}, [&] { return fill_placeholders(bytes, query.defaults); });
}

}  // namespace shoplab::test
