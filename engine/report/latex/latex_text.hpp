#pragma once

#include <string>
#include <string_view>

namespace shoplab {

/// UTF-8 text as pdflatex prints it unchanged, with the T1 font encoding. A character that its
/// fonts lack is shown by its number, as [U+4E2D], so that any label compiles.
std::string latex_text(std::string_view text);

}  // namespace shoplab
