#include "server/engine/chunker.h"

#include <algorithm>
#include <utility>

namespace punctual::server {
namespace {

// The bytes reserved for the tags and lengths around the rows, and the chunk's
// index.
constexpr size_t kEnvelopeBytes = 64;

}  // namespace

void Chunker::Add(std::unique_ptr<Table> table) {
  if (table->RowCount() > 0) tables_.push_back(std::move(table));
}

v1::Manifest Chunker::Manifest() const {
  int64_t chunks = 0;
  size_t entries = 0;
  for (Position position; position.table < tables_.size(); ++chunks) {
    entries += Advance(position, nullptr);
  }
  v1::Manifest manifest;
  manifest.set_chunk_count(chunks);
  manifest.set_entry_count(static_cast<int64_t>(entries));
  return manifest;
}

void Chunker::Next(v1::Chunk& chunk) {
  chunk.set_index(next_index_++);
  Advance(position_, &chunk);
}

size_t Chunker::Advance(Position& position, v1::Chunk* chunk) const {
  const Table& table = *tables_[position.table];
  const size_t entry_bytes = table.MaxEntryBytes();
  size_t room = kMaxChunkBytes - kEnvelopeBytes;
  size_t entries = 0;
  while (position.row < table.RowCount()) {
    const size_t row_bytes = table.MaxRowBytes(position.row);
    if (room < row_bytes + entry_bytes) return entries;
    room -= row_bytes;
    const size_t left = table.EntryCount(position.row) - position.entry;
    const size_t count = std::min(left, room / entry_bytes);
    if (chunk != nullptr) {
      table.Append(position.row, position.entry, position.entry + count,
                   *chunk);
    }
    room -= count * entry_bytes;
    entries += count;
    position.entry += count;
    if (count == left) position = {position.table, position.row + 1, 0};
  }
  position = {position.table + 1, 0, 0};
  return entries;
}

}  // namespace punctual::server
