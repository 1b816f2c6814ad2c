#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include "shoplab/core/document.hpp"

namespace shoplab {

/// The file of that name in engine/report/templates/, with each `{{name}}` replaced. The values go
/// in as they are, so they must be escaped already; they are not searched for more names.
std::string filled_template(std::string_view file,
                            const std::map<std::string_view, std::string>& values = {});

/// The same for one of these files.
std::string filled_template(std::span<const Document> templates, std::string_view file,
                            const std::map<std::string_view, std::string>& values);

}  // namespace shoplab
