#pragma once

// The library's one header. A program adds its methods and generators to builtin_catalog(), and
// hands that to run_command_line().

#include "shoplab/cli/cli.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/model/checker.hpp"
