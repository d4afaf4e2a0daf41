// What a glyph looks like. Text, SVG and atlases all ask here, so they cannot disagree.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/job_control.h"
#include "font/face.h"
#include "glyph/glyph_style.h"
#include "glyph/paint_budget.h"
#include "raster/sprite.h"

namespace ftn {

/// What a glyph is drawn from.
enum class GlyphKind : uint8_t {
  /// An outline, which at some sizes and hintings the font replaces with a bitmap of its own.
  kOutline,
  /// A picture in one colour: a plain bitmap, or a colour glyph that has no plain form when colours are off.
  kBitmap,
  /// COLRv1 paints, COLRv0 layers or a colour bitmap.
  kColor,
};

/// A glyph, ready to be copied into an image. Both sprites are trimmed to their ink, and may be empty.
struct GlyphPicture {
  /// Coverage, or a colour glyph's premultiplied RGBA.
  Sprite fill;
  /// The coverage of the glyph and its stroke together. Empty without a stroke.
  Sprite stroke;
  /// Whether a part of a colour glyph is in the colour of the text.
  bool usesTextColor = false;

  [[nodiscard]] size_t bytes() const { return fill.pixels.size() + stroke.pixels.size(); }
};

/// A box in pixels from a glyph's origin, y up.
struct InkBox {
  double xMin = 0;
  double yMin = 0;
  double xMax = 0;
  double yMax = 0;
};

/// An outline with y up. It has no points for a blank glyph.
struct GlyphPath {
  Outline outline{0, 0};
  /// Pixels for one unit of the outline's coordinates.
  double scale = 1.0 / 64;
  /// The pen's advance in pixels, without synthetic bold.
  double advance = 0;

  /// The exact box of the curves, or nothing if it has no area.
  std::optional<InkBox> bounds();
};

/// The room that a glyph takes in an atlas.
struct GlyphExtent {
  /// Holds both sprites of the glyph's picture at offset 0, y down. Empty for a blank glyph.
  Box box;
  /// The pen's advance in pixels, without synthetic bold. It has a fraction unless the hinting fits widths.
  double advance = 0;
  bool colored = false;
};

/// Chooses among a glyph's colour paints, colour layers, bitmaps and outline, applies a style, and gives the result as
/// pixels, a path or bounds. It has a face of its own, and belongs to one thread at a time.
class GlyphSource {
 public:
  explicit GlyphSource(const FaceCopy& font, const GlyphStyle& style = {});

  /// Costs nothing until a glyph is asked for.
  void setStyle(const GlyphStyle& style);
  /// Design coordinates in 16.16; none for the default.
  void setCoordinates(const std::vector<FT_Fixed>& coordinates);
  [[nodiscard]] const GlyphStyle& style() const { return style_; }
  /// For names, limits and tables. Its size and glyph slot are the source's.
  [[nodiscard]] const Face& face() const { return face_; }

  /// The size at which to draw for `size` when plain bitmaps must not be scaled: that of the matching strike in a font
  /// of only such bitmaps, which throws if it has none, and otherwise `size` itself. Enforces maxPixelSize.
  double unscaledSize(double size);

  GlyphKind kind(uint32_t glyph);

  /// Draws the glyph, and after its transform moves it by `offset`, from 0 to below 1 pixel each way, y down.
  /// `control` lets a job stop in the middle. Throws a LimitError past a limit, and a FreeTypeError for a damaged
  /// glyph.
  GlyphPicture picture(uint32_t glyph, Position offset = {}, const JobControl* control = nullptr);
  /// Draws no pixels but those of a colour glyph or a styled bitmap, whose ink nothing else tells.
  /// With `drawn` it also gives picture(glyph), for less than a second call would cost.
  GlyphExtent extent(uint32_t glyph, const JobControl* control = nullptr, GlyphPicture* drawn = nullptr);

  /// The outline, hinted if the style says so, and otherwise with the font's full precision. A colour glyph gives its
  /// plain outline, which may be blank, and a plain bitmap the edges of its pixels.
  GlyphPath path(uint32_t glyph);
  /// The same, but where that is blank, the shape of all that a colour glyph paints.
  GlyphPath silhouette(uint32_t glyph);
  /// What to fill so that a stroke along path() has no holes: see coresOfStroke.
  GlyphPath strokeCores(uint32_t glyph);
  /// The outline in font units and never hinted, as distance fields want it.
  GlyphPath designPath(uint32_t glyph);
  /// The outline in 26.6 at the style's size and never hinted, as map glyphs want it.
  GlyphPath scaledPath(uint32_t glyph);
  /// What the glyph covers with its stroke, not rounded to pixels. Nothing for a blank one. Under a transform that
  /// does not keep pixels, it may be more.
  std::optional<InkBox> bounds(uint32_t glyph);

 private:
  /// What a glyph is drawn from, in the order of preference.
  enum class Form : uint8_t { kPaints, kColorBitmap, kPlainBitmap, kOutline };
  /// For a bitmap, the strike is selected and the slot holds the metrics.
  struct Choice {
    Form form;
    /// From the strike's size to the style's.
    double scale = 1;
    /// Whether colours become coverage.
    bool grey = false;
  };

  /// How a picture gets its transform and offset.
  struct Pose {
    /// Applied to outlines before they are drawn, and to bitmaps with a filter.
    Affine map;
    /// Whether `map` only moves the glyph along its advance, and the pixels are turned afterwards. That keeps hinting
    /// and a font's own bitmaps, and loses nothing.
    bool upright = true;
  };

  [[nodiscard]] Pose poseAt(Position offset) const;
  /// Throws a FreeTypeError for a glyph that the font lacks, which only a damaged table can lead to.
  void checkExists(uint32_t glyph) const;
  Choice choose(uint32_t glyph);
  std::optional<Choice> chooseColors(uint32_t glyph);
  /// For a glyph whose outline is blank: its bitmap or its colours, if it has any.
  std::optional<Choice> chooseSubstitute(uint32_t glyph);
  /// A plain bitmap in the strike's pixels, with bold and slant.
  Sprite strikeCoverage(const Choice& choice, uint32_t glyph);
  [[nodiscard]] GlyphPath tracedPath(const Sprite& strike, double scale) const;
  GlyphPath outlinePath(uint32_t glyph);
  [[nodiscard]] GlyphPath transformed(GlyphPath path) const;
  GlyphPicture drawPlainBitmap(const Choice& choice, uint32_t glyph, const Pose& pose, PaintBudget& budget);
  std::optional<double> findBitmap(uint32_t glyph, bool colored);
  /// The face that has the outlines, or null.
  Face* outlineFace();
  /// The same with a size set, to which maxPixelSize does not apply.
  Face* outlineFaceAt(double size);
  /// Loads and styles what picture() draws of an outline glyph: perhaps the font's bitmap. Null without outlines.
  Face* loadForPixels(uint32_t glyph);
  /// These two take the face that loadForPixels gave.
  [[nodiscard]] GlyphExtent measureLoaded(const Face& face) const;
  GlyphPicture drawLoaded(Face& face, uint32_t glyph, const Pose& pose) const;
  /// The pen's track along an outline that has y up.
  [[nodiscard]] Sprite drawStroke(const Face& face, uint32_t glyph, const FT_Outline& upwards, const Pose& pose) const;
  GlyphPicture drawChosen(const Choice& choice, uint32_t glyph, const Pose& pose, const JobControl* control);
  /// Trims and turns.
  [[nodiscard]] GlyphPicture finished(GlyphPicture picture, const Pose& pose) const;
  [[nodiscard]] GlyphPath pathOf(const FT_GlyphSlotRec& slot, double scale) const;
  [[nodiscard]] std::optional<InkBox> strokedBounds(GlyphPath shape) const;
  std::optional<InkBox> outlineBounds(uint32_t glyph);
  void synthesize(FT_Outline& outline, double scale) const;
  [[nodiscard]] Stroke pen(double scale) const;
  [[nodiscard]] bool isStyled() const { return style_.bold > 0 || style_.slant != 0 || style_.strokeWidth > 0; }

  Face face_;
  /// The outlines of a font with colour bitmaps, which FreeType hides. Looked for once.
  std::optional<std::unique_ptr<Face>> hiddenOutlines_;
  /// The size at which outlineFace() is set, or 0.
  double outlineSize_ = 0;
  bool exactSize_ = false;
  GlyphStyle style_;
};

}  // namespace ftn
