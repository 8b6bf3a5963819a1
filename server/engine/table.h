// The interface through which a module hands a table to the Chunker.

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

  // Upper bounds on the encoded size of an entry, and of a row without entries.
  virtual size_t MaxEntryBytes() const = 0;
  virtual size_t MaxRowBytes(size_t row) const = 0;

  // Adds the entries [begin, end) of a row to a chunk.
  virtual void Append(size_t row, size_t begin, size_t end,
                      v1::Chunk& chunk) const = 0;
};

}  // namespace punctual::server
