// Runs Google's encoder, whose calls of its transform and of Brotli deps/config/woff2-encoder.cc sends here.
#include "subset/pack/woff2_draft.h"

#include <brotli/encode.h>
#include <woff2/encode.h>

#include <algorithm>

#include "../src/normalize.h"
#include "../src/round.h"
#include "../src/store_bytes.h"
#include "../src/table_tags.h"
#include "../src/transform.h"
#include "font/diagnose.h"
#include "subset/pack/glyph_survey.h"

namespace ftn {
namespace {

/// Fields of the file's header.
constexpr size_t kLengthAt = 8;
constexpr size_t kStreamLengthAt = 20;
constexpr size_t kPrivateOffsetAt = 40;
constexpr size_t kPrivateLengthAt = 44;
/// Fields of the transformed glyf table.
constexpr size_t kOptionFlagsLowByteAt = 3;
constexpr size_t kStreamSizesAt = 8;
constexpr size_t kStreamsAt = 36;

/// woff2 keeps a transformed table under its tag with these bits set.
constexpr uint32_t kTransformed = 0x80808080;
/// Stands in for the Brotli stream, and tells the end of the directory from the padding.
constexpr uint8_t kPlaceholder = 0xFF;
/// Browsers refuse a file whose tables are more than this many times its size.
constexpr size_t kMaxRatio = 100;
/// Keeps every size that the encoder computes within its 32 bits.
constexpr size_t kMaxFontBytes = size_t{300} << 20;

struct Conversion {
  Transforms transforms;
  Bytes overlapBitmap;
  Woff2Draft draft;
};

/// The encoder passes no context to what it calls. No job pauses while this is in use.
thread_local Conversion* conversion = nullptr;

void useBuffer(woff2::Font::Table& table) {
  table.data = table.buffer.data();
  table.length = static_cast<uint32_t>(table.buffer.size());
}

/// The encoder rewrites the glyphs into a buffer that it sizes by the length of glyf. For glyphs that grow by more than
/// a tenth it fails, or writes past the end.
Bytes withLongerGlyf(woff2::Font& font, size_t extraBytes) {
  woff2::Font::Table* glyf = font.FindTable(woff2::kGlyfTableTag);
  if (glyf != nullptr) {
    glyf->buffer.assign(glyf->data, glyf->data + glyf->length);
    glyf->buffer.resize(glyf->length + extraBytes);
    useBuffer(*glyf);
  }
  woff2::NormalizeOffsets(&font);
  Bytes sfnt(woff2::FontFileSize(font));
  if (!woff2::WriteFont(font, sfnt.data(), sfnt.size())) refusePacking("it is too large");
  return sfnt;
}

void addOverlapBitmap(woff2::Font::Table& glyf, const Bytes& bitmap) {
  glyf.buffer[kOptionFlagsLowByteAt] |= 1;
  glyf.buffer.insert(glyf.buffer.end(), bitmap.begin(), bitmap.end());
  useBuffer(glyf);
}

std::vector<size_t> findSeams(const woff2::Font& font) {
  std::vector<size_t> seams;
  size_t start = 0;
  for (const uint32_t tag : font.OutputOrderedTags()) {
    const woff2::Font::Table* transformed = font.FindTable(tag ^ kTransformed);
    if (transformed != nullptr && tag == woff2::kGlyfTableTag) {
      size_t end = start + kStreamsAt;
      for (size_t at = kStreamSizesAt; at < kStreamsAt; at += 4) {
        seams.push_back(end += readBigEndian(transformed->buffer, at));
      }
    }
    seams.push_back(start += (transformed != nullptr ? transformed : font.FindTable(tag))->length);
  }
  return seams;
}

bool transformTables(woff2::Font& font) {
  woff2::Font::Table* glyf = font.FindTable(woff2::kGlyfTableTag);
  if (glyf != nullptr && glyf->length == 0) {
    // No glyph has an outline. The transform would give an empty table back, which browsers refuse.
    glyf->buffer.assign(1, 0);
    useBuffer(*glyf);
  } else if (conversion->transforms != Transforms::kNone || !conversion->overlapBitmap.empty()) {
    if (!woff2::TransformGlyfAndLocaTables(&font)) return false;
  }
  if (!conversion->overlapBitmap.empty()) {
    addOverlapBitmap(font.tables.at(woff2::kGlyfTableTag ^ kTransformed), conversion->overlapBitmap);
  }
  conversion->draft.seams = findSeams(font);
  return true;
}

}  // namespace

Woff2Draft draftWoff2(Span<const uint8_t> sfnt, Transforms transforms) {
  if (sfnt.size() > kMaxFontBytes) refusePacking("it is over 300 MiB, which is too large for WOFF2");
  woff2::Font font = readSfntTables(sfnt);
  GlyphSurvey survey = surveyGlyphs(font);
  const Bytes input = withLongerGlyf(font, survey.maxGrowth);
  Conversion current{transforms, std::move(survey.overlapBitmap), {}};
  // An entry of the directory takes at most 15 bytes.
  Bytes head(64 + 15 * font.tables.size());
  size_t size = head.size();
  conversion = &current;
  const bool isConverted = woff2::ConvertTTFToWOFF2(input.data(), input.size(), head.data(), &size);
  conversion = nullptr;
  if (!isConverted) refusePacking("its head, loca or glyf table is missing or damaged");

  while (head[--size] != kPlaceholder) {
  }
  head.resize(size);
  current.draft.head = std::move(head);
  return std::move(current.draft);
}

Bytes finishWoff2(const Woff2Draft& draft, Span<const uint8_t> stream) {
  const size_t end = woff2::Round4(draft.head.size() + stream.size());
  // A font of mostly empty glyphs can shrink too well. A block of private data makes up the difference.
  Bytes file(std::max(end, woff2::Round4(draft.tables.size() / kMaxRatio + 1)));
  std::copy(stream.begin(), stream.end(), std::copy(draft.head.begin(), draft.head.end(), file.begin()));
  const auto set = [&](size_t at, size_t value) { woff2::StoreU32(file.data(), at, static_cast<uint32_t>(value)); };
  set(kLengthAt, file.size());
  set(kStreamLengthAt, stream.size());
  if (file.size() > end) {
    set(kPrivateOffsetAt, end);
    set(kPrivateLengthAt, file.size() - end);
  }
  return file;
}

}  // namespace ftn

namespace woff2 {

bool TransformTables(Font* font) { return ftn::transformTables(*font); }

}  // namespace woff2

/// Only takes the tables, so that Brotli runs where the job can pause, and as often as we like.
extern "C" BROTLI_BOOL ftn_compress_woff2_tables(int /*quality*/, int /*lgwin*/, BrotliEncoderMode /*mode*/,
                                                 size_t size, const uint8_t* tables, size_t* streamSize,
                                                 uint8_t* stream) {
  ftn::conversion->draft.tables.assign(tables, tables + size);
  stream[0] = ftn::kPlaceholder;
  *streamSize = 1;
  return BROTLI_TRUE;
}
