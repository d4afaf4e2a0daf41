#include "autohint/checks.h"

namespace ftn::autohint {
namespace {

/// ttfautohint recurses into components, and counts points in a signed short.
constexpr int kMaxDepth = 32;
constexpr uint32_t kMaxPoints = 0x7FFF - 4;
constexpr uint32_t kMaxParts = 1024;
constexpr uint32_t kMaxFaces = 1024;
constexpr uint32_t kMaxTables = 256;
constexpr size_t kGlyphHeader = 10;

struct GlyphShape {
  std::vector<uint32_t> components;
  /// The next three count the components too, once `expanded` is set.
  uint32_t points = 0;
  uint32_t parts = 1;
  int depth = 0;
  bool expanded = false;
};

GlyphShape readComposite(const Table& glyph, uint32_t numGlyphs) {
  enum Flag : uint8_t { kWords = 0x01, kScale = 0x08, kMore = 0x20, kTwoScales = 0x40, kMatrix = 0x80 };
  GlyphShape shape;
  size_t at = kGlyphHeader;
  for (uint32_t flags = kMore; (flags & kMore) != 0;) {
    flags = glyph.u16(at);
    shape.components.push_back(glyph.u16(at + 2));
    glyph.require(shape.components.back() < numGlyphs, "a component is no glyph of the font");
    const uint32_t transform = flags & (kScale | kTwoScales | kMatrix);
    glyph.require((transform & (transform - 1)) == 0, "a component has two transforms");
    at += (flags & kWords) != 0 ? 8 : 6;
    if (transform == kScale) at += 2;
    if (transform == kTwoScales) at += 4;
    if (transform == kMatrix) at += 8;
    glyph.requireRange(at, 0);
  }
  return shape;
}

GlyphShape readGlyph(const Table& glyph, uint32_t numGlyphs) {
  if (glyph.empty()) return {};
  glyph.requireRange(0, kGlyphHeader);
  const size_t contours = glyph.u16(0);
  if (contours >= 0x8000) return readComposite(glyph, numGlyphs);
  GlyphShape shape;
  for (size_t contour = 0; contour < contours; contour++) {
    const uint32_t end = glyph.u16(kGlyphHeader + 2 * contour) + 1;
    glyph.require(end > shape.points, "contours are out of order");
    shape.points = end;
  }
  return shape;
}

void expand(std::vector<GlyphShape>& shapes, uint32_t index, int level, const Table& glyf) {
  GlyphShape& shape = shapes[index];
  glyf.require(level + shape.depth <= kMaxDepth, "components form a cycle, or are nested too deeply");
  if (shape.expanded) return;
  for (const uint32_t component : shape.components) {
    expand(shapes, component, level + 1, glyf);
    shape.points += shapes[component].points;
    shape.parts += shapes[component].parts;
    shape.depth = std::max(shape.depth, shapes[component].depth + 1);
    if (shape.parts > kMaxParts) break;
  }
  if (shape.points > kMaxPoints || shape.parts > kMaxParts) {
    throw Damage("glyph " + std::to_string(index) + " has more points or components than ttfautohint can take");
  }
  shape.expanded = true;
}

}  // namespace

Directory::Directory(Span<const uint8_t> file, size_t start) {
  const Table whole("directory", file);
  const size_t count = whole.u16(start + 4);
  whole.require(count <= kMaxTables, "too many tables");
  for (size_t i = 0; i < count; i++) {
    const Table entry = whole.slice(start + 12 + 16 * i, 16);
    const std::string tag(entry.data(), entry.data() + 4);
    const size_t length = entry.u32(12);
    // A signature is dropped unread, and tools often leave a stale entry for one.
    if (tag == "DSIG") continue;
    const uint8_t* data = length == 0 ? nullptr : whole.slice(entry.u32(8), length).data();
    whole.require(tables_.emplace(tag, Span(data, length)).second, "a table is listed twice");
  }
}

Table Directory::table(const std::string& tag) const {
  const auto found = tables_.find(tag);
  return {tag, found == tables_.end() ? Span<const uint8_t>() : found->second};
}

std::vector<Directory> readDirectories(Span<const uint8_t> file) {
  if (!hasText(file, 0, "ttcf")) return {Directory(file, 0)};
  const Table header("collection", file);
  const size_t count = header.u32(8);
  header.require(count >= 1 && count <= kMaxFaces, "too many faces");
  std::vector<Directory> faces;
  faces.reserve(count);
  for (size_t i = 0; i < count; i++) faces.emplace_back(file, header.u32(12 + 4 * i));
  return faces;
}

void checkOutlines(const Directory& face) {
  const Table head = face.table("head");
  const Table maxp = face.table("maxp");
  const Table loca = face.table("loca");
  const Table glyf = face.table("glyf");
  maxp.require(maxp.size() == 32, "wrong length");
  head.require(head.size() >= 54 && head.u16(50) <= 1, "wrong length or format of offsets");
  head.require(head.u16(18) >= 16 && head.u16(18) <= 16384, "units per em are not from 16 to 16,384");
  if (face.has("OS/2")) face.table("OS/2").requireRange(0, 10);

  const uint32_t numGlyphs = face.numGlyphs();
  const bool longOffsets = head.u16(50) == 1;
  loca.require(loca.size() / (longOffsets ? 4 : 2) == numGlyphs + 1, "it does not match the number of glyphs");
  const auto offset = [&](size_t index) { return longOffsets ? loca.u32(4 * index) : 2 * loca.u16(2 * index); };
  std::vector<GlyphShape> shapes;
  shapes.reserve(numGlyphs);
  for (uint32_t i = 0; i < numGlyphs; i++) {
    loca.require(offset(i) <= offset(i + 1), "offsets are out of order");
    shapes.push_back(readGlyph(glyf.slice(offset(i), offset(i + 1) - offset(i)), numGlyphs));
  }
  for (uint32_t i = 0; i < numGlyphs; i++) expand(shapes, i, 0, glyf);
  // ttfautohint frees an empty table twice.
  if (std::none_of(shapes.begin(), shapes.end(), [](const GlyphShape& shape) { return shape.points > 0; })) {
    throw Damage("all its glyphs are empty");
  }
}

}  // namespace ftn::autohint
