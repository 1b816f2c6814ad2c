#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "shoplab/core/value.hpp"

namespace shoplab {

/// Takes the folders out of the paths in any text.
///
/// A path within the spec's folder becomes relative to it. One in another of the author's folders
/// gets an alias for that, "folder-1/a.txt", and any other keeps only its file's name. What counts
/// as a path starts as a known folder does, with a folder of this machine's root, or with "../"; so
/// `jobs /machines/2` stays.
class PathHider {
 public:
  PathHider(const Words& of_spec, const Words& others);

  std::string text(std::string_view text);

  /// For the name of a folder by itself.
  std::string alias_of_name(const std::string& name);

 private:
  void add(const std::string& folder, const std::string& alias);
  std::string next_alias();
  bool is_folder(std::string_view path);
  bool starts_a_path(std::string_view text, std::size_t at);

  /// Of the folders that the text starts with, without a last slash. `quote` is what precedes it.
  std::size_t folders_length(std::string_view text, char quote);

  std::map<std::string, std::string, std::less<>> alias_of_;  ///< in each spelling
  std::map<std::string, bool, std::less<>> is_folder_;
  std::map<std::string, std::string> alias_of_name_;
  int aliases_ = 0;
};

}  // namespace shoplab
