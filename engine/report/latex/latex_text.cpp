#include "shoplab/report/latex/latex_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <map>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

/// Takes the first character off the text.
char32_t next_character(std::string_view& text) {
  const auto first = static_cast<unsigned char>(text.front());
  const auto length = std::clamp<std::size_t>(std::countl_one(first), 1, text.size());
  char32_t code = length == 1 ? first : first & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) code = code << 6 | (byte & 0x3F);
  text.remove_prefix(length);
  return code;
}

bool in_the_fonts(char32_t code) {
  constexpr std::u32string_view missing = U"\u00ADĦħĸĿŀŉŦŧſ";
  constexpr std::u32string_view punctuation = U"–—‘’“”„†‡•…‰€™";
  return (code >= 0xA1 && code <= 0x17F && !contains(missing, code)) || contains(punctuation, code);
}

/// The fonts of a paper that loads no package lack these.
bool needs_t1(char32_t code) {
  return contains(std::u32string_view(U"\"«»„ÐðÞþĐđĄąĘęĮįŲųŊŋ"), code);
}

std::string command_for(char32_t code) {
  // Braces keep a character from joining its neighbour in a ligature, or from being taken for the
  // option of a line break before it.
  static const std::map<char32_t, std::string_view> commands{{'\\', "\\textbackslash{}"},
                                                             {'~', "\\textasciitilde{}"},
                                                             {'^', "\\textasciicircum{}"},
                                                             {'`', "\\textasciigrave{}"},
                                                             {'\'', "\\textquotesingle{}"},
                                                             {'<', "\\textless{}"},
                                                             {'>', "\\textgreater{}"},
                                                             {'|', "\\textbar{}"},
                                                             {'[', "{[}"},
                                                             {']', "{]}"},
                                                             {'*', "{*}"},
                                                             {U'≤', "$\\leq$"},
                                                             {U'≥', "$\\geq$"},
                                                             {U'−', "$-$"},
                                                             {U'×', "$\\times$"},
                                                             {U'→', "$\\to$"},
                                                             {U'Δ', "$\\Delta$"},
                                                             {U'Σ', "$\\Sigma$"}};
  constexpr std::array greek{"\\alpha",   "\\beta",   "\\gamma",    "\\delta", "\\varepsilon",
                             "\\zeta",    "\\eta",    "\\theta",    "\\iota",  "\\kappa",
                             "\\lambda",  "\\mu",     "\\nu",       "\\xi",    "o",
                             "\\pi",      "\\rho",    "\\varsigma", "\\sigma", "\\tau",
                             "\\upsilon", "\\varphi", "\\chi",      "\\psi",   "\\omega"};
  if (const auto found = commands.find(code); found != commands.end())
    return std::string(found->second);
  if (contains(std::u32string_view(U"#$%&_{}"), code)) return {'\\', static_cast<char>(code)};
  if (code >= U'α' && code <= U'ω') return fmt::format("${}$", greek[code - U'α']);
  if (code < 0x80 || in_the_fonts(code)) return "";
  return fmt::format("{{[}}U+{:04X}{{]}}", std::uint32_t{code});
}

}  // namespace

std::string latex_text(std::string_view text) {
  const std::string line = printable(trim(text));
  std::string result;
  for (std::string_view rest = line; !rest.empty();) {
    const std::string_view before = rest;
    const char32_t code = next_character(rest);
    const std::string_view character = before.substr(0, before.size() - rest.size());
    const std::string command = needs_t1(code)
                                    ? fmt::format(R"({{\fontencoding{{T1}}\selectfont {}}})",
                                                  code == '"' ? "\\textquotedbl" : character)
                                    : command_for(code);
    const auto is_letter = [](char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; };
    const bool is_apostrophe = code == '\'' && !result.empty() && is_letter(result.back()) &&
                               !rest.empty() && is_letter(rest.front());
    result += command.empty() || is_apostrophe ? character : command;
    if (before.starts_with("--") || before.starts_with(",,")) result += "{}";
  }
  return result;
}

}  // namespace shoplab
