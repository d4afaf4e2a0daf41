// The calls of src/addon/calls/atlases.ts.
#include <algorithm>
#include <string>
#include <utility>

#include "atlas/loose_glyphs.h"
#include "binding/areas.h"
#include "binding/atlas/atlas_records.h"
#include "binding/job.h"
#include "binding/output.h"
#include "binding/text/paint_records.h"
#include "font/copy_face.h"
#include "image/png.h"
#include "shape/kerning/all_pairs.h"

namespace ftn {
namespace {

using Control = std::shared_ptr<JobControl>;
using Faces = std::vector<std::shared_ptr<Face>>;
using Coordinates = std::vector<Span<const int32_t>>;
using Numbers = Span<const double>;

/// What copyFonts gives a handle to.
struct CopiedFonts {
  std::vector<FaceCopy> faces;
  std::shared_ptr<PictureStore> pictures;
};

double copyFonts(Context& context, const Faces& faces, const Coordinates& coordinates, bool oneSize) {
  requireType(!faces.empty() && faces.size() == coordinates.size());
  const auto copies = std::make_shared<CopiedFonts>();
  for (size_t i = 0; i < faces.size(); i++) {
    copies->faces.emplace_back(copyFace(*faces[i], coordinates[i])).settings.limits = faces[0]->library().limits();
  }
  if (oneSize) copies->pictures = std::make_shared<PictureStore>();
  return context.handles().add(copies);
}

/// A source without faces, from a `PackedLook`.
AtlasSource readLook(FieldReader& lists) {
  AtlasSource source;
  source.look = readList<AtlasLook>(lists).at(0);
  source.fonts = readList<AtlasFont>(lists);
  source.paint = readPaints(lists).at(0);
  return source;
}

AtlasSource toSource(const CopiedFonts& copies, Numbers look) {
  FieldReader lists(look);
  AtlasSource source = readLook(lists);
  requireType(source.fonts.size() == copies.faces.size());
  source.faces = copies.faces;
  source.pictures = copies.pictures;
  return source;
}

Napi::Value measureAtlas(Context& context, Control control, const CopiedFonts& copies, Numbers look, Numbers glyphs) {
  return startJob(
      context, std::move(control),
      [source = toSource(copies, look), glyphs = readRecords<GlyphRef>(glyphs)](JobControl& job) {
        const AtlasLineMetrics line = measureLine(source);
        return std::make_pair(line, writeRecords(measureGlyphs(source, glyphs, job)));
      },
      [](Context& finishing, const std::pair<AtlasLineMetrics, std::vector<double>>& measures) {
        const AtlasLineMetrics& line = measures.first;
        Record metrics(finishing.env());
        metrics.set("ascender", line.ascender).set("descender", line.descender).set("lineHeight", line.lineHeight);
        metrics.set("underlinePosition", line.underlinePosition).set("underlineThickness", line.underlineThickness);
        return Record(finishing.env()).set("line", metrics).set("glyphs", measures.second);
      });
}

Record toRecord(Context& context, const std::vector<KerningPair>& pairs) {
  std::vector<uint32_t> lefts;
  std::vector<uint32_t> rights;
  std::vector<double> amounts;
  for (const KerningPair& pair : pairs) {
    lefts.push_back(pair.left);
    rights.push_back(pair.right);
    amounts.push_back(pair.amount);
  }
  return Record(context.env()).set("lefts", lefts).set("rights", rights).set("amounts", amounts);
}

Napi::Value kernAtlas(Context& context, Control control, const CopiedFonts& copies, Napi::Value order) {
  const auto font = readProperty<uint32_t>(context, order, "font");
  const auto threads = readProperty<uint32_t>(context, order, "threads");
  const auto language = readProperty<std::string>(context, order, "language");
  const auto features = readProperty<Span<const uint32_t>>(context, order, "features");
  const auto glyphs = readProperty<Span<const uint32_t>>(context, order, "glyphs");
  const auto codePoints = readProperty<Span<const uint32_t>>(context, order, "codePoints");
  requireType(glyphs.size() == codePoints.size());
  std::vector<KerningEntry> entries;
  entries.reserve(glyphs.size());
  for (size_t at = 0; at < glyphs.size(); at++) entries.push_back({glyphs[at], codePoints[at]});
  return startJob(
      context, std::move(control),
      [copy = copies.faces.at(font), entries = std::move(entries), typography = toTypography(features, language),
       threads](JobControl& job) {
        return findKerning(Face(copy.settings, copy.recipe), entries, typography, threads, job);
      },
      [](Context& finishing, const std::vector<KerningPair>& pairs) { return toRecord(finishing, pairs); });
}

/// The glyphs that one atlas has on a page.
struct PageShare {
  AtlasSource source;
  std::vector<PackedGlyph> glyphs;
};

Napi::Value drawAtlasPage(Context& context, Control control, const std::vector<std::shared_ptr<CopiedFonts>>& copies,
                          Napi::Value order) {
  const auto width = readProperty<int32_t>(context, order, "width");
  const auto height = readProperty<int32_t>(context, order, "height");
  const auto clearColor = readProperty<uint32_t>(context, order, "clearColor");
  const auto looks = readProperty<std::vector<Numbers>>(context, order, "looks");
  const auto glyphs = readProperty<std::vector<Numbers>>(context, order, "glyphs");
  requireType(width > 0 && height > 0 && int64_t{width} * height <= 1 << 30);
  requireType(!copies.empty() && looks.size() == copies.size() && glyphs.size() == copies.size());
  std::vector<PageShare> shares;
  shares.reserve(copies.size());
  for (size_t at = 0; at < copies.size(); at++) {
    shares.push_back({toSource(*copies[at], looks[at]), readRecords<PackedGlyph>(glyphs[at])});
  }
  // Drawn in place, since a copy would be the one step that threads cannot share. No user can reach the buffer yet.
  auto page = Napi::Buffer<uint8_t>::New(context.env(), arrayBytes(4.0 * width * height, "The page"));
  return startJob(
      context, std::move(control),
      [shares = std::move(shares), clearColor, width, height, pixels = page.Data()](JobControl& job) {
        const size_t threads = shares[0].source.look.threads;
        clearPage(clearColor, static_cast<size_t>(width), static_cast<size_t>(height), threads, pixels);
        for (const PageShare& share : shares) drawPage(share.source, share.glyphs, width, height, pixels, job);
        return true;
      },
      [kept = Napi::Persistent(page.As<Napi::Object>())](Context& /*finishing*/, bool /*drawn*/) {
        return kept.Value();
      });
}

/// Keeps the working memory of distance fields from one call to the next.
struct KeptRenderer {
  explicit KeptRenderer(const Face& /*face*/) {}
  FieldRenderer renderer;
};

template <typename T>
bool copyInto(const Output<T>& output, const std::vector<T>& elements) {
  const size_t count = elements.size();
  if (count > output.size()) return false;
  output.append(count, [&](T* to) {
    if (to != nullptr) std::copy_n(elements.begin(), count, to);
    return count;
  });
  return true;
}

Napi::Value drawAtlasGlyphs(Context& context, Napi::Value order, Napi::Value measures, Napi::Value pool) {
  FieldReader lists(readProperty<Numbers>(context, order, "look"));
  const AtlasSource source = readLook(lists);
  std::vector<LentFont> fonts;
  FieldRenderer* renderer = nullptr;
  for (const AtlasFont& font : source.fonts) {
    VariedFace varied = readFace(context, lists);
    if (source.look.isField && fonts.empty()) renderer = &varied.face.companion<KeptRenderer>().renderer;
    fonts.push_back({GlyphCache::of(varied.face), std::move(varied.coordinates), font});
  }
  const auto glyphs = readRecords<GlyphRef>(readProperty<Numbers>(context, order, "glyphs"));
  const auto room = readProperty<double>(context, order, "maxPixels");
  const LooseGlyphs loose = drawLooseGlyphs(fonts, source.look, source.paint, glyphs, room, renderer);
  requireType(copyInto(Output<double>::ofArray(context, measures, 0), writeRecords(loose.glyphs)));
  const bool pooled = loose.pixels && copyInto(Output<uint8_t>::ofArray(context, pool, 0), *loose.pixels);
  return pooled ? pool : toJs(context.env(), loose.pixels);
}

/// Encodes `count` neighbouring channels of an RGBA page, from channel `first` on.
Napi::Value encodeAtlasPage(Context& context, Control control, Span<const uint8_t> rgba, uint32_t width,
                            uint32_t height, uint32_t first, uint32_t count) {
  const uint64_t area = uint64_t{width} * height;
  requireType(first < 4 && count > 0 && count <= 4 - first && rgba.size() / 4 == area);
  return startJob(context, std::move(control),
                  [pixels = Bytes(rgba.begin(), rgba.end()), width, height, first, count](JobControl& job) mutable {
                    job.throwIfCancelled();
                    for (size_t from = first, to = 0; count < 4 && from + count <= pixels.size(); from += 4) {
                      for (size_t c = 0; c < count; c++) pixels[to++] = pixels[from + c];
                    }
                    return encodePng({pixels.data(), width, height, count});
                  });
}

}  // namespace

void exportAtlas(Exports& exports) {
  exportRecord<AtlasLook>(exports, "AtlasLookRecord");
  exportRecord<AtlasFont>(exports, "AtlasFontRecord");
  exportRecord<GlyphRef>(exports, "GlyphRefRecord");
  exportRecord<MeasuredGlyph>(exports, "MeasuredGlyphRecord");
  exportRecord<PackedGlyph>(exports, "PackedGlyphRecord");
  exports.add<copyFonts>("copyFonts");
  exports.add<measureAtlas>("measureAtlas");
  exports.add<kernAtlas>("kernAtlas");
  exports.add<drawAtlasPage>("drawAtlasPage");
  exports.add<drawAtlasGlyphs>("drawAtlasGlyphs");
  exports.add<encodeAtlasPage>("encodeAtlasPage");
}

}  // namespace ftn
