#include "shoplab/report/templates.hpp"

#include <algorithm>
#include <stdexcept>

#include "shoplab/core/document.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> report_templates();
}

std::string filled_template(std::string_view file,
                            const std::map<std::string_view, std::string>& values) {
  return filled_template(embedded::report_templates(), file, values);
}

std::string filled_template(std::span<const Document> templates, std::string_view file,
                            const std::map<std::string_view, std::string>& values) {
  const auto found = std::ranges::find(templates, file, [](const Document& document) {
    return document.path.substr(document.path.rfind('/') + 1);
  });
  if (found == templates.end()) throw std::logic_error("there is no template " + std::string(file));
  std::string text;
  std::string_view rest = found->text;
  for (auto open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const auto close = rest.find("}}", open);
    text.append(rest.substr(0, open)).append(values.at(rest.substr(open + 2, close - open - 2)));
    rest.remove_prefix(close + 2);
  }
  return text.append(rest);
}

}  // namespace shoplab
