#pragma once

// The engine as the Python package calls it, through ctypes; native.py declares the same. So it
// works in any interpreter without a build. It is no public interface.
//
// No exception leaves these functions. One that fails gives null or -1, and `shoplab_failure` then
// tells how. A text that is returned, and that of a failure, holds until the thread's next call.
// Settings are JSON objects of texts. What a function makes, `shoplab_free` ends.

#include <array>
#include <cstdint>

#include "shoplab/catalog/search.hpp"

namespace shoplab::native {

struct Object {
  Object() = default;
  Object(const Object&) = delete;
  Object& operator=(const Object&) = delete;
  virtual ~Object() = default;
};

enum class Failure : std::uint8_t { bad_input, bad_job, interrupted, out_of_memory, other };

struct Shop;
struct Stop;
class Orders;
class Envs;

/// The arrays of a batch of environments, with the environment as their first index.
struct Arrays {
  std::int8_t* action_mask;
  double* features;
  std::int32_t* job;
  std::int32_t* operation;
  std::int32_t* machine;
  std::int8_t* routing;
  double* reward;
  bool* terminated;
  bool* truncated;
  double* value;  ///< of an episode that has just ended, and otherwise NaN
                  /// One for each number of Decisions::Way. They are null if no shop has Resources.
  std::array<std::int64_t*, 5> ways;
};

extern "C" {

/// Raised with any change of this file.
int shoplab_interface();
int shoplab_failure();
const char* shoplab_text();
std::int64_t shoplab_text_size();
/// Takes Python's PyCapsule_GetPointer, since the library is not linked to Python.
void shoplab_open_capsules_with(void* (*open)(void* capsule, const char* name));
/// The destructor of a capsule that holds an Object.
void shoplab_free(void* capsule);

/// Ends a long call from another thread.
Stop* shoplab_stop_new();
void shoplab_stop(Stop* stop);

/// `futures` is one that `shoplab_shop_facts` has told, or any other.
Shop* shoplab_shop_new(const char* json, std::uint64_t futures);
/// The instance of this number, as a spec with this seed has it.
Shop* shoplab_generate(const char* generator, const char* settings, std::int64_t seed, int number);
/// Likewise, from a file; `settings` also have those of its layout. The text tells what was
/// guessed.
Shop* shoplab_read(const char* path, const char* settings, std::int64_t seed);
const char* shoplab_shop_json(const Shop* shop);
/// As JSON: `words`, `jobs`, `machines`, `factories`, `online`, `futures` and the usual
/// `objective`.
const char* shoplab_shop_facts(const Shop* shop);
const char* shoplab_experiment_name(const char* spec);

// These two give a checked schedule as JSON.
const char* shoplab_evaluate(const Shop* shop, const char* answer);
const char* shoplab_solve(const Shop* shop, const char* method, const char* settings,
                          const char* objective, int seed, const Stop* stop);
/// As SVG, in the future that the schedule's JSON names.
const char* shoplab_gantt(const Shop* shop, const char* schedule, std::int64_t from,
                          std::int64_t to);

/// `formulas` has a priority and a routing, which may be empty, for each row of `values`.
int shoplab_score(const char* const* formulas, int rows, const Shop* const* shops, int columns,
                  const char* settings, double* values, const Stop* stop);

// A job of an order has `width` bytes, 1 or 4. With 4, INT32_MIN ends a factory's order.
Orders* shoplab_orders_new(const Shop* shop, const char* objective);
/// What a cost is divided by to give the objective's value.
int shoplab_orders_divisor(const Orders* orders);
std::int64_t shoplab_cost(Orders* orders, const void* order, int length, int width);
int shoplab_costs(Orders* orders, const std::int32_t* matrix, std::int64_t rows, int length,
                  std::int64_t* costs, const Stop* stop);
/// The cost times 2^15 plus the position, which is faster to hand over than two numbers. A cost of
/// 2^47 or more is given as that, and `shoplab_text` has it. `stop` may be null.
std::int64_t shoplab_best_insertion(Orders* orders, const void* order, int length, int width,
                                    int job, const Stop* stop);
/// The same for a `width` of 1, with the length times 256 plus the job. Each argument costs time.
std::int64_t shoplab_best_insertion_in_bytes(Orders* orders, const void* order, int sizes);

/// `width` is that of the padding, or 0 for the most candidates that a decision can have.
Envs* shoplab_envs_new(const Shop* const* shops, int count, const char* settings, int width);
int shoplab_envs_width(const Envs* envs);
/// The arrays are all 0, and last as long as the environments.
void shoplab_envs_bind(Envs* envs, const Arrays* arrays);
/// To this episode of each seed. Without `seeds`, each goes on to its next one.
int shoplab_envs_reset(Envs* envs, const std::uint64_t* seeds, int episode);
/// One that ends starts again.
int shoplab_envs_step(Envs* envs, const std::int64_t* actions);
/// For a batch of one, which stays at its end.
int shoplab_env_step(Envs* envs, int action);
// See Decisions.
const char* shoplab_env_frame(Envs* envs, int which);
const char* shoplab_env_graph(Envs* envs, int which);
/// Of its last episode that was terminated; of one that was truncated, the failure tells why.
const char* shoplab_env_schedule(Envs* envs, int which);
}

}  // namespace shoplab::native
