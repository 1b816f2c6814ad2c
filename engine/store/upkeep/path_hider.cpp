#include "shoplab/store/upkeep/path_hider.hpp"

#include <fmt/format.h>

#include <cctype>
#include <filesystem>

#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

constexpr std::size_t longest_path = 4096;

bool is_in_a_name(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || (c & 0x80) != 0 || c == '_' ||
         c == '-';
}

/// As it stands in YAML, in a shell, in Python's repr and in a URL.
Words spellings_of(const std::string& folder) {
  const std::string json = to_json(folder);
  std::string in_url;
  for (const char c : folder)
    in_url += ((c & 0x80) == 0 && is_in_a_name(c)) || c == '/' || c == '.'
                  ? std::string(1, c)
                  : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  return {folder,
          json.substr(1, json.size() - 2),
          replace_all(folder, "'", "''"),
          replace_all(folder, "'", "\\'"),
          replace_all(folder, "'", "'\\''"),
          replace_all(folder, " ", "\\ "),
          in_url};
}

/// Of a folder that nothing is known of: "My Work" may be one, and "a.py took 3" is none.
bool may_name_a_folder(std::string_view name) {
  const std::size_t space = name.find(' ');
  return name.find_first_of("\t\n\"`,;:=[]{}<>") == std::string_view::npos &&
         (space == std::string_view::npos ||
          (space > 0 && !name.ends_with(' ') && !contains(name.substr(0, space), '.')));
}

}  // namespace

PathHider::PathHider(const Words& of_spec, const Words& others) {
  for (const std::string& folder : of_spec) add(folder, ".");
  for (const std::string& folder : others) {
    const auto holds = [&](const std::string& own) {
      return (folder + '/').starts_with(own + '/');
    };
    if (alias_of_.contains(folder) || std::ranges::any_of(of_spec, holds)) continue;
    add(folder, next_alias());
    alias_of_name_.try_emplace(folder.substr(folder.rfind('/') + 1), alias_of_.at(folder));
  }
}

void PathHider::add(const std::string& folder, const std::string& alias) {
  for (const std::string& spelling : spellings_of(folder)) {
    alias_of_.try_emplace(spelling, alias);
    for (std::size_t end = spelling.size(); end > 0 && end != std::string::npos;
         end = spelling.rfind('/', end - 1))
      is_folder_[spelling.substr(0, end)] = true;
  }
}

std::string PathHider::next_alias() { return fmt::format("folder-{}", ++aliases_); }

std::string PathHider::alias_of_name(const std::string& name) {
  if (!alias_of_name_.contains(name)) alias_of_name_[name] = next_alias();
  return alias_of_name_[name];
}

bool PathHider::is_folder(std::string_view path) {
  if (const auto known = is_folder_.find(path); known != is_folder_.end()) return known->second;
  std::error_code ignored;
  return is_folder_[std::string(path)] =
             path.starts_with('/') && std::filesystem::is_directory(path, ignored);
}

bool PathHider::starts_a_path(std::string_view text, std::size_t at) {
  const bool follows_a_name =
      at > 0 && (is_in_a_name(text[at - 1]) || contains(std::string_view(".*"), text[at - 1]));
  const std::string_view path = text.substr(at, longest_path);
  if (path.starts_with("../")) return !follows_a_name;
  const std::size_t root = path.find('/', 1);
  if (!path.starts_with('/') || root == 1) return false;
  if (root == std::string_view::npos || !is_folder(path.substr(0, root))) {
    const auto end = std::find_if_not(path.begin() + 1, path.end(), is_in_a_name);
    return !follows_a_name && alias_of_.contains(std::string_view(path.begin(), end));
  }
  // As in "-I/home/ann", where "jobs/tmp/2" is none.
  const std::size_t second = path.find('/', root + 1);
  return !follows_a_name ||
         (second != std::string_view::npos && is_folder(path.substr(0, second))) ||
         is_folder(
             {path.begin(), std::find_if_not(path.begin() + root + 1, path.end(), is_in_a_name)});
}

std::size_t PathHider::folders_length(std::string_view text, char quote) {
  const std::string_view line = text.substr(0, std::min(text.find('\n'), longest_path));
  // First those that are known, or are there, whatever their names have.
  std::size_t length = 0;
  for (std::size_t end = 2; end <= line.size(); ++end) {
    const char next = end < line.size() ? line[end] : '\n';
    const bool is_extension = next == '.' && end + 1 < line.size() && is_in_a_name(line[end + 1]);
    if (is_in_a_name(next) || is_extension || line[end - 1] == '/') continue;
    if (is_folder(line.substr(0, end))) length = end;
    if (next == '/' && length != end) break;
  }
  // A message may be cut off within one.
  for (auto longer = is_folder_.lower_bound(line);
       longer != is_folder_.end() && longer->first.starts_with(line); ++longer) {
    if (longer->second) return line.size();
  }
  if (length < line.size() && length > 0 && line[length] != '/') return length;

  if (const std::size_t close = line.find(quote, length);
      contains(std::string_view("\"'`"), quote) && close != std::string_view::npos)
    length = std::max(length, line.rfind('/', close));
  for (std::size_t slash = line.find('/', length + 1);
       slash != std::string_view::npos &&
       may_name_a_folder(line.substr(length + 1, slash - length - 1));
       slash = line.find('/', length + 1))
    length = slash;
  // The name after the root may be a person's.
  if (line.starts_with('/') && length == line.find('/', 1) &&
      !alias_of_.contains(line.substr(0, length)))
    length = std::find_if(line.begin() + length + 1, line.end(),
                          [](char c) { return !is_in_a_name(c) && c != '.'; }) -
             line.begin();
  return length;
}

std::string PathHider::text(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t length = (text[at] == '/' || text[at] == '.') && starts_a_path(text, at)
                                   ? folders_length(text.substr(at), at > 0 ? text[at - 1] : ' ')
                                   : 0;
    if (length == 0) {
      result += text[at++];
      continue;
    }
    const std::string_view folders = text.substr(at, length);
    at += length;
    std::size_t known = folders.size();
    while (known != std::string_view::npos && known > 0 &&
           !alias_of_.contains(folders.substr(0, known)))
      known = folders.rfind('/', known - 1);
    const auto alias = alias_of_.find(folders.substr(0, known));
    if (alias != alias_of_.end() && (known == folders.size() || alias->second == ".")) {
      result.append(alias->second).append(folders.substr(known));
    } else if (text.substr(at).starts_with('/') && at + 1 < text.size() && text[at + 1] > ' ') {
      ++at;
    } else {
      result += '.';
    }
  }
  return result;
}

}  // namespace shoplab
