#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shoplab {

/// Whether it has a `*`, a `?` or a `[`.
bool is_pattern(std::string_view text);

/// The regular files that a path or a pattern stands for, with numbers in their names in numeric
/// order.
std::vector<std::string> matching_files(const std::string& folder, const std::string& pattern);

/// When a file's content or name last changed, in seconds since 1970. Nothing unless it is a
/// regular file.
std::optional<double> changed_at(const std::filesystem::path& file);

}  // namespace shoplab
