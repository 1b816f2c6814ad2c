#pragma once

#include "shoplab/formats/tables/table_frame.hpp"
#include "shoplab/model/flow_line.hpp"

namespace shoplab {

// Tables that could be read as a flow shop, but were not meant as that one. Each throws InputError.

/// A row or a column whose heading says that it has no times.
void refuse_other_numbers(const TextFile& file, const Delimited& table, Frame frame);

void refuse_rows_of_operations(const TextFile& file, const Delimited& table);

/// A row of sizes, or a row for each instance.
void refuse_other_shapes(const TextFile& file, const Delimited& table, Frame frame);

/// A last row or column that adds the others up, whatever it is called.
void refuse_sums(const TextFile& file, const Delimited& table, const FlowLine& line);

}  // namespace shoplab
