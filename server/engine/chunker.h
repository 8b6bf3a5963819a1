// Cuts the tables of an answer into messages of bounded size.

#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "punctual/v1/summary.pb.h"
#include "punctual/v1/tables.pb.h"
#include "server/engine/table.h"

namespace punctual::server {

// The largest encoded chunk. Stock gRPC clients accept up to 4 MiB.
inline constexpr size_t kMaxChunkBytes = size_t{1} << 20;

// Encodes tables one chunk at a time, as a client takes them.
class Chunker {
 public:
  // Appends a table, unless it has no rows.
  void Add(std::unique_ptr<Table> table);

  // Counts the chunks and their entries, without encoding them.
  v1::Manifest Manifest() const;

  bool done() const { return position_.table == tables_.size(); }

  // Encodes the next chunk into `chunk`, which must be empty. Requires !done().
  void Next(v1::Chunk& chunk);

 private:
  struct Position {
    size_t table = 0;
    size_t row = 0;
    size_t entry = 0;
  };

  // Moves `position` past one chunk, and encodes that chunk unless `chunk` is
  // null. Returns the number of its entries.
  size_t Advance(Position& position, v1::Chunk* chunk) const;

  std::vector<std::unique_ptr<Table>> tables_;
  Position position_;
  int64_t next_index_ = 0;  // The `index` of the next chunk.
};

}  // namespace punctual::server
