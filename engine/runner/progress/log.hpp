#pragma once

#include <string_view>

namespace shoplab {

/// Lines on standard error.
void log_info(std::string_view message);
void log_warning(std::string_view message);

/// Whether standard error is a terminal that can draw over a line.
bool on_terminal();

}  // namespace shoplab
