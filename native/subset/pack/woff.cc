#include "subset/pack/woff.h"

#include <zlib.h>

#include <algorithm>
#include <tuple>
#include <vector>

#include "../src/round.h"
#include "../src/store_bytes.h"
#include "base/parallel.h"
#include "image/png/compressor.h"
#include "subset/pack/sfnt_tables.h"

namespace ftn {
namespace {

using Table = woff2::Font::Table;

constexpr size_t kHeaderBytes = 44;
constexpr size_t kEntryBytes = 20;
/// How much is compressed between two looks at the job's control, and one unit of its progress.
constexpr size_t kStepBytes = size_t{16} << 10;

struct ZlibSettings {
  int level;
  int strategy;
};

/// Each table gets the one of these that makes it smallest. A higher level does not always.
std::vector<ZlibSettings> settingsToTry(Effort effort) {
  if (effort == Effort::kFast) return {{1, Z_DEFAULT_STRATEGY}};
  if (effort == Effort::kDefault) return {{6, Z_DEFAULT_STRATEGY}, {6, Z_FILTERED}};
  return {{6, Z_DEFAULT_STRATEGY}, {6, Z_FILTERED}, {9, Z_DEFAULT_STRATEGY}, {9, Z_FILTERED}};
}

Bytes deflateTable(const Table& table, ZlibSettings settings, JobControl& control) {
  const auto compressor = makeZlibCompressor(settings.level, settings.strategy);
  for (size_t done = 0; done < table.length; done += kStepBytes) {
    control.throwIfCancelled();
    compressor->add({table.data + done, std::min(kStepBytes, table.length - done)});
    ++control.done;
  }
  return compressor->finish();
}

struct Entry {
  const Table* table;
  /// Compressed, unless that saves nothing.
  Span<const uint8_t> stored;
  size_t offset = 0;
};

/// `entries` are in the order of their tags.
Bytes writeFile(uint32_t flavor, std::vector<Entry>& entries) {
  // The data keeps the order that it had in the font, so that the font's own checksum stays right.
  std::vector<Entry*> byOffset;
  byOffset.reserve(entries.size());
  for (Entry& entry : entries) byOffset.push_back(&entry);
  std::sort(byOffset.begin(), byOffset.end(), [](const Entry* a, const Entry* b) {
    return std::tie(a->table->offset, a->table->length, a->table->tag) <
           std::tie(b->table->offset, b->table->length, b->table->tag);
  });
  size_t fileBytes = kHeaderBytes + kEntryBytes * entries.size();
  size_t sfntBytes = 12 + 16 * entries.size();
  for (Entry* entry : byOffset) {
    entry->offset = fileBytes;
    fileBytes += woff2::Round4(entry->stored.size());
    sfntBytes += woff2::Round4(size_t{entry->table->length});
  }

  Bytes file(fileBytes);
  size_t at = 0;
  const auto put = [&](size_t value) { woff2::StoreU32(static_cast<uint32_t>(value), &at, file.data()); };
  put(0x774F4646);  // wOFF
  put(flavor);
  put(fileBytes);
  put(entries.size() << 16);
  put(sfntBytes);
  put(0x10000);  // The version. No metadata or private data follows.
  at = kHeaderBytes;
  for (const auto& [table, stored, offset] : entries) {
    put(table->tag);
    put(offset);
    put(stored.size());
    put(table->length);
    put(table->checksum);
    std::copy(stored.begin(), stored.end(), file.data() + offset);
  }
  return file;
}

}  // namespace

Bytes packWoff(Span<const uint8_t> sfnt, Effort effort, size_t threads, JobControl& control) {
  const woff2::Font font = readSfntTables(sfnt);
  const std::vector<ZlibSettings> settings = settingsToTry(effort);
  std::vector<Entry> entries;
  size_t steps = 0;
  for (const auto& [tag, table] : font.tables) {
    // FreeType refuses a WOFF file with an empty table at its end, or wherever an unstable qsort misplaces one.
    if (table.length == 0) continue;
    entries.push_back({&table, {table.data, table.length}});
    steps += 1 + (table.length + kStepBytes - 1) / kStepBytes;
  }
  control.total = static_cast<uint32_t>(steps * settings.size());

  std::vector<Bytes> tries(entries.size() * settings.size());
  forEachInParallel(
      tries.size(), threads, control, [] { return 0; },
      [&](int /*state*/, size_t i) {
        tries[i] = deflateTable(*entries[i / settings.size()].table, settings[i % settings.size()], control);
      });
  for (size_t i = 0; i < tries.size(); ++i) {
    Span<const uint8_t>& stored = entries[i / settings.size()].stored;
    if (tries[i].size() < stored.size()) stored = tries[i];
  }
  return writeFile(font.flavor, entries);
}

}  // namespace ftn
