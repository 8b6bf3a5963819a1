#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "punctual/v1/summary.pb.h"
#include "punctual/v1/tables.pb.h"
#include "server/engine/table.h"

namespace punctual::server {

// No chunk is larger. Stock clients accept 4 MiB.
inline constexpr size_t kMaxChunkBytes = size_t{1} << 20;

// Encodes tables one chunk at a time, as a client takes them.
class Chunker {
 public:
  void Add(std::unique_ptr<Table> table);

  // What all the chunks will hold. Encodes nothing.
  v1::Manifest Manifest() const;

  bool done() const { return position_.table == tables_.size(); }

  // Fills an empty chunk. Not when done.
  void Next(v1::Chunk& chunk);

 private:
  struct Position {
    size_t table = 0;
    size_t row = 0;
    size_t entry = 0;
  };

  // Moves over one chunk, encoding it unless `chunk` is null. Returns the
  // number of entries.
  size_t Pass(Position& position, v1::Chunk* chunk) const;

  std::vector<std::unique_ptr<Table>> tables_;
  Position position_;
  int64_t next_index_ = 0;
};

}  // namespace punctual::server
