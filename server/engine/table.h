#pragma once

#include <cstddef>

#include "punctual/v1/tables.pb.h"

namespace punctual::server {

// A table of an answer that is yet to be encoded: rows of entries, which can be
// cut between any two. It keeps the solution that it reads alive.
class Table {
 public:
  virtual ~Table() = default;

  virtual size_t RowCount() const = 0;
  virtual size_t EntryCount(size_t row) const = 0;

  // The most that an entry, and a row without its entries, take when encoded.
  virtual size_t MostEntryBytes() const = 0;
  virtual size_t MostRowBytes(size_t row) const = 0;

  // Adds the entries [begin, end) of a row to a chunk.
  virtual void Append(size_t row, size_t begin, size_t end,
                      v1::Chunk& chunk) const = 0;
};

}  // namespace punctual::server
