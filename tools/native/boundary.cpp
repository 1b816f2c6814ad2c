#include "shoplab/native/boundary.hpp"

#include "shoplab/cli/cli.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/spec/load.hpp"

namespace shoplab::native {
namespace {

void* (*open_capsule)(void*, const char*) = nullptr;
// A C function has no other way to return them.
thread_local std::string last_text;
thread_local Failure last_failure = Failure::other;

}  // namespace

const char* hand_over(std::string text) { return (last_text = std::move(text)).c_str(); }

void note_failure() {
  const auto note = [](Failure failure, const char* message) {
    last_failure = failure;
    last_text = message;
  };
  try {
    throw;
  } catch (const BadJob& error) {
    note(Failure::bad_job, error.what());
  } catch (const InputError& error) {
    note(Failure::bad_input, error.what());
  } catch (const std::invalid_argument& error) {
    note(Failure::bad_input, error.what());
  } catch (const Interrupted&) {
    note(Failure::interrupted, "");
  } catch (const std::bad_alloc&) {
    note(Failure::out_of_memory, "out of memory");
  } catch (const std::exception& error) {
    note(Failure::other, error.what());
  } catch (...) {
    note(Failure::other, "unknown");
  }
}

const Catalog& shared_catalog() {
  // Never destroyed, since a daemon thread of Python may still use it at the exit.
  static const Catalog* const catalog = new Catalog(builtin_catalog());
  return *catalog;
}

int shoplab_interface() { return 2; }
int shoplab_failure() { return static_cast<int>(last_failure); }
const char* shoplab_text() { return last_text.c_str(); }
std::int64_t shoplab_text_size() { return std::ssize(last_text); }
void shoplab_open_capsules_with(void* (*open)(void*, const char*)) { open_capsule = open; }

void shoplab_free(void* capsule) { delete static_cast<Object*>(open_capsule(capsule, nullptr)); }

Stop* shoplab_stop_new() {
  return guarded([] { return new Stop; });
}
void shoplab_stop(Stop* stop) { stop->flag = true; }

const char* shoplab_experiment_name(const char* spec) {
  return guarded(
      [&] { return hand_over(experiment_name(find_spec(spec, shared_catalog(), {}).spec)); });
}

}  // namespace shoplab::native
