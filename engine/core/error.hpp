#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace shoplab {

/// A place in a user's file. Lines and columns count from 1; 0 leaves them out of a message.
struct Location {
  std::string file{};
  int line = 0;
  int column = 0;
};

/// "file:line:column", as editors read it.
std::string to_text(const Location& where);

/// A fault in what the user gave, as opposed to one in the program.
class InputError : public std::runtime_error {
 public:
  explicit InputError(std::string_view cause) : InputError({}, cause) {}
  InputError(Location where, std::string_view cause);

  const Location& where() const { return where_; }
  const std::string& cause() const { return cause_; }

 private:
  Location where_;
  std::string cause_;
};

/// Calls `action`. A refusal that does not know its place yet is given `where`.
template <class Action>
decltype(auto) located(const Location& where, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    if (!error.where().file.empty()) throw;
    throw InputError(where, error.cause());
  } catch (const std::invalid_argument& error) {
    throw InputError(where, error.what());
  }
}

}  // namespace shoplab
