#include "font/font_file.h"

#include FT_LZW_H

#include <zlib.h>

#include <algorithm>
#include <array>
#include <limits>

#include "font/diagnose.h"
#include "font/open_face.h"

namespace ftn {
namespace {

/// FreeType counts a font's bytes in a `long`, which has 32 bits on Windows.
size_t sizeLimit(const Library& library) {
  return std::min<size_t>(library.limits().maxFontBytes, std::numeric_limits<int32_t>::max());
}

[[noreturn]] void refuseSize(const Library& library, const std::string& name, const std::string& size) {
  throw LimitError("maxFontBytes", static_cast<double>(sizeLimit(library)), name + " " + size);
}

/// Inflates a gzip stream into `out`, or only measures it when `out` is null. Stops past `limit`.
size_t inflateGzip(const Bytes& packed, Bytes* out, size_t limit, const std::string& name) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  stream.next_in = const_cast<uint8_t*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  Bytes chunk(size_t{1} << 16);
  size_t total = 0;
  for (int status = Z_OK; status != Z_STREAM_END && total <= limit;) {
    stream.next_out = chunk.data();
    stream.avail_out = static_cast<uInt>(chunk.size());
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw FreeTypeError(FT_Err_Invalid_File_Format, "open " + name,
                          status == Z_BUF_ERROR ? "it is cut off; download it again" : "its gzip data is damaged");
    }
    total += static_cast<size_t>(stream.next_out - chunk.data());
    if (out != nullptr) out->insert(out->end(), chunk.data(), stream.next_out);
  }
  return total;
}

/// FreeType reads gzip only for PCF, and starts over at each backward seek, so it is unpacked here, once.
Bytes gunzip(const Library& library, const Bytes& packed, const std::string& name) {
  const size_t limit = sizeLimit(library);
  // The size in the trailer can lie, so measure before allocating.
  const size_t size = inflateGzip(packed, nullptr, limit, name);
  if (size > limit) refuseSize(library, name, "unpacks to at least " + std::to_string(size) + " bytes");
  Bytes bytes;
  bytes.reserve(size);
  inflateGzip(packed, &bytes, limit, name);
  return bytes;
}

/// Unpacks `compress`'s format, which FreeType would otherwise read anew, and without a limit, at each seek.
Bytes uncompressLzw(Library& library, Bytes& packed, const std::string& name) {
  FT_StreamRec source{};
  source.base = packed.data();
  source.size = static_cast<unsigned long>(packed.size());
  source.memory = library.allocator().get();
  FT_StreamRec stream{};
  library.check(FT_Stream_OpenLZW(&stream, &source), "open " + name);
  const std::unique_ptr<FT_StreamRec, FT_Stream_CloseFunc> closer(&stream, stream.close);
  constexpr unsigned long kChunk = 1 << 16;
  Bytes bytes(kChunk);
  unsigned long size = 0;
  while (const unsigned long count = stream.read(&stream, size, bytes.data(), kChunk)) {
    size += count;
    if (size > sizeLimit(library)) refuseSize(library, name, "unpacks to at least " + std::to_string(size) + " bytes");
  }
  bytes.resize(size);
  if (stream.read(&stream, 0, bytes.data(), size) != size) library.fail(FT_Err_Invalid_Stream_Read, "open " + name);
  return bytes;
}

bool isGzip(const Bytes& bytes) { return hasText(bytes, 0, "\x1F\x8B"); }
bool isLzw(const Bytes& bytes) { return hasText(bytes, 0, "\x1F\x9D"); }

/// When FreeType unpacks WOFF2, it counts the last offset in `loca` from the start of the file and not of `glyf`.
/// FreeType bears that, but other readers lose the last glyph.
void mendLastOffset(Bytes& font) {
  const auto entryOf = [&](std::string_view tag) -> size_t {
    for (size_t table = 0; table < readBigEndian(font, 4, 2); table++) {
      if (hasText(font, 12 + 16 * table, tag)) return 12 + 16 * table;
    }
    return 0;
  };
  const size_t head = entryOf("head");
  const size_t loca = entryOf("loca");
  const size_t glyf = entryOf("glyf");
  if (head == 0 || loca == 0 || glyf == 0) return;
  const size_t width = readBigEndian(font, size_t{readBigEndian(font, head + 8)} + 50, 2) == 0 ? 2 : 4;
  const uint32_t length = readBigEndian(font, loca + 12);
  const uint64_t end = uint64_t{readBigEndian(font, loca + 8)} + length;
  uint32_t last = readBigEndian(font, glyf + 12) / (width == 2 ? 2 : 1);
  if (length < 2 * width || end > font.size()) return;
  // A short offset that is too large wraps round, and then lies before the one that it should follow.
  const uint32_t stored = readBigEndian(font, end - width, width);
  if (stored <= last && stored >= readBigEndian(font, end - 2 * width, width)) return;
  for (size_t i = 1; i <= width; i++, last >>= 8) font[end - i] = static_cast<uint8_t>(last);
}

/// While it lives, a library's memory may grow by `bytes` at most, unless its maxMemory comes first.
class GrowthLimit {
 public:
  GrowthLimit(Library& library, size_t bytes) : library_(library) {
    const size_t usage = library.allocator().usage();
    const size_t maxMemory = library.settings().maxMemory;
    applies_ = usage < maxMemory && bytes < maxMemory - usage;
    if (applies_) library.allocator().setMaxTotal(usage + bytes);
  }
  ~GrowthLimit() { library_.allocator().setMaxTotal(library_.settings().maxMemory); }
  GrowthLimit(const GrowthLimit&) = delete;
  GrowthLimit& operator=(const GrowthLimit&) = delete;

  [[nodiscard]] bool wasReached() const {
    return applies_ && library_.allocator().refusal() == Allocator::Refusal::kTotal;
  }

 private:
  Library& library_;
  bool applies_;
};

[[noreturn]] void explainFailure(Library& library, const Bytes& bytes, FT_Long index, FT_Error error,
                                 const std::string& name) {
  const std::string operation = "open " + name;
  if (library.allocator().refusal() == Allocator::Refusal::kBlock) refuseSize(library, name, "unpacks to more bytes");
  if (library.allocator().refusal() == Allocator::Refusal::kTotal) library.fail(FT_Err_Out_Of_Memory, operation);
  if (OwnedFace first;
      index > 0 && openMemoryFace(library, bytes, 0, first) == FT_Err_Ok && index >= first->num_faces) {
    throw std::out_of_range("Expected index to be below " + std::to_string(first->num_faces) +
                            ", the number of faces in " + name + ", but got " + std::to_string(index));
  }
  const std::string cause = diagnoseNonFont(bytes);
  if (!cause.empty()) throw FreeTypeError(FT_Err_Unknown_File_Format, operation, cause);
  if (library.settings().modules.size() < builtInModules().size() &&
      (error == FT_Err_Unknown_File_Format || error == FT_Err_Missing_Module)) {
    throw FreeTypeError(error, operation, "none of this library's modules reads its format");
  }
  // Some drivers report bytes that are none of theirs as a damaged file or a failed read.
  const bool unrecognized = !hasFontSignature(bytes) && error != FT_Err_Out_Of_Memory;
  library.fail(unrecognized ? FT_Err_Unknown_File_Format : error, operation);
}

}  // namespace

std::shared_ptr<const FontFile> unpackFont(Library& library, Bytes bytes, FT_Long index, const std::string& label) {
  const std::string name = label.empty() ? "the font data" : label;
  const size_t limit = sizeLimit(library);
  if (bytes.size() > limit) refuseSize(library, name, "has " + std::to_string(bytes.size()) + " bytes");

  auto file = std::make_shared<FontFile>();
  if (isGzip(bytes)) {
    bytes = gunzip(library, bytes, name);
    file->container = "gzip";
  } else if (isLzw(bytes)) {
    bytes = uncompressLzw(library, bytes, name);
  }
  // FreeType would unpack the inner layer itself, past the limit.
  if (isGzip(bytes) || isLzw(bytes)) {
    throw FreeTypeError(FT_Err_Unknown_File_Format, "open " + name, "it is compressed twice; unpack it first");
  }
  const std::string truncation = diagnoseTruncation(bytes, static_cast<size_t>(index));
  if (!truncation.empty()) throw FreeTypeError(FT_Err_Invalid_File_Format, "open " + name, truncation);
  const bool isWoff = hasText(bytes, 0, "wOFF") || hasText(bytes, 0, "wOF2");
  if (isWoff) {
    file->container = bytes[3] == '2' ? "woff2" : "woff";
    const uint32_t promised = readBigEndian(bytes, 16);
    if (promised > limit) refuseSize(library, name, "unpacks to " + std::to_string(promised) + " bytes");
  }

  // A WOFF2 header can understate its size; the allocator holds it to the limit all the same.
  const size_t room = std::max<size_t>(limit, 1 << 20);
  const Allocator::BlockLimit blocks(library.allocator(), room);
  // Each dictionary of a CID font gets its own copy of its subroutines, and all may name the same (CVE-2026-95512).
  const bool isCid = hasText(bytes, 0, "%!PS-Adobe-3.0 Resource-CIDFont");
  const GrowthLimit growth(library, isCid ? room : Allocator::kUnlimited);
  OwnedFace face;
  const FT_Error error = openMemoryFace(library, bytes, index, face);
  if (error != FT_Err_Ok && growth.wasReached()) refuseSize(library, name, "unpacks to more bytes");
  if (error != FT_Err_Ok) explainFailure(library, bytes, index, error, name);

  file->originalIndex = index;
  file->numFaces = face->num_faces;
  file->label = label.empty() && face->family_name != nullptr ? face->family_name : name;
  if (isWoff) {
    const FT_StreamRec& unpacked = *face->stream;
    if (unpacked.size > limit) refuseSize(library, name, "unpacks to " + std::to_string(unpacked.size) + " bytes");
    file->bytes.assign(unpacked.base, unpacked.base + unpacked.size);
    if (file->container == "woff2") mendLastOffset(file->bytes);
  } else {
    file->index = index;
    face.reset();
    file->bytes = std::move(bytes);
  }
  return file;
}

}  // namespace ftn
