#pragma once

#include "atlas/atlas_source.h"
#include "harness.h"

namespace ftn::fuzz {

constexpr double kMostPixels = 1 << 14;

/// An atlas of one font, of any type and with any effects.
inline AtlasSource chooseSource(const FaceCopy& copy, Choices& choices) {
  constexpr std::array<FT_Int32, 5> kHintings{FT_LOAD_NO_HINTING, FT_LOAD_TARGET_LIGHT, FT_LOAD_TARGET_NORMAL,
                                              FT_LOAD_TARGET_MONO, FT_LOAD_FORCE_AUTOHINT};
  AtlasFont font{{}, 12, 16};
  font.style.size = choices.flag() ? 16 : choices.between(0.1, 24);
  font.style.hinting = kHintings[choices.byte() % kHintings.size()];
  if (choices.byte() >= 192) font.style.strokeWidth = 1;
  if (choices.byte() >= 192) font.style.bold = 1;
  if (choices.byte() >= 192) font.style.slant = choices.between(-2, 2);
  if (choices.byte() >= 224) font.style.transform = kSideways;
  font.style.useColor = choices.flag();
  font.style.limits = {64, 5000, 1 << 18};
  AtlasSource source{{copy}, {font}, {}, {}, choices.flag() ? std::make_shared<PictureStore>() : nullptr};
  source.look.paddingTop = static_cast<int>(choices.byte() % 3);
  source.look.paddingLeft = static_cast<int>(choices.byte() % 3);
  source.look.isField = choices.byte() >= 192;
  source.look.fieldType = static_cast<FieldType>(choices.byte() % 4);
  source.look.maxAtlasPixels = kMostPixels;
  if (choices.byte() >= 224) {
    source.paint.fill.gradient = std::make_shared<LinearGradient>(LinearGradient{{0, 1}, {{0, {}}, {1, {9, 9, 9, 9}}}});
  }
  if (choices.byte() >= 224) source.paint.shadows.push_back({Blur{{1, -2}, choices.between(0, 3)}, {}});
  return source;
}

}  // namespace ftn::fuzz
