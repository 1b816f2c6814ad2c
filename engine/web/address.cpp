#include "shoplab/web/address.hpp"

#include "shoplab/catalog/parameter.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/html/html.hpp"

namespace shoplab {

std::string Address::operator[](std::string_view name) const {
  const Words values = all(name);
  return values.empty() ? "" : values.front();
}

Words Address::all(std::string_view name) const {
  Words values;
  for (const auto& [key, value] : fields) {
    if (key == name && !value.empty()) values.push_back(value);
  }
  return values;
}

Record Address::starting_with(std::string_view prefix) const {
  Record found;
  for (const auto& [key, value] : fields) {
    if (key.starts_with(prefix) && !value.empty()) found.set(key.substr(prefix.size()), value);
  }
  return found;
}

std::optional<std::int64_t> Address::number(const std::string& name, std::int64_t least,
                                            std::int64_t most) const {
  const std::string text = (*this)[name];
  if (text.empty()) return std::nullopt;
  return std::get<std::int64_t>(parse_value({name, type::Integer{least, most}}, text));
}

Address Address::with(const std::string& name, const std::string& value) const {
  Address changed = *this;
  std::erase_if(changed.fields, [&](const auto& field) { return field.first == name; });
  changed.fields.emplace_back(name, value);
  return changed;
}

std::string Address::url() const {
  const auto encoded = [](const std::string& text) {
    return replace_all(percent_encoded(text), "=", "%3D");
  };
  Words parts;
  for (const auto& [name, value] : fields) {
    if (!value.empty()) parts.push_back(encoded(name) + '=' + encoded(value));
  }
  return parts.empty() ? path : path + '?' + join(parts, "&");
}

}  // namespace shoplab
