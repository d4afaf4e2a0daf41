#pragma once

#include "glyph/glyph_style.h"
#include "harness.h"

namespace ftn::fuzz {

/// A map that enlarges nothing: a turn, perhaps squeezed or mirrored, down to a singular one.
inline Affine chooseTransform(Choices& choices) {
  const Affine turn = choices.flag() ? Affine::turn(choices.between(-4, 4)) : kSideways * kSideways;
  return choices.flag() ? turn
                        : turn * Affine::scaling(1, choices.between(-1, 1)) * Affine::turn(choices.between(0, 2));
}

/// Any style, at a size and with limits that keep an input quick.
inline GlyphStyle chooseStyle(Choices& choices) {
  GlyphStyle style;
  style.size = choices.between(0.01, 24);
  style.slant = choices.flag() ? choices.between(-2, 2) : 0;
  style.palette = choices.byte() % 4;
  style.limits = {static_cast<double>(choices.byte()), 5000, 1 << 18};
  constexpr std::array<FT_Int32, 4> kHintings{FT_LOAD_NO_HINTING, FT_LOAD_TARGET_NORMAL, FT_LOAD_TARGET_MONO,
                                              FT_LOAD_TARGET_LIGHT};
  style.hinting = kHintings.at(choices.below(kHintings.size()));
  style.bold = choices.flag() ? choices.between(0, style.size / 2) : 0;
  style.strokeWidth = choices.flag() ? choices.between(0, 4) : 0;
  if (choices.flag()) style.transform = kSideways;
  style.useColor = !choices.flag();
  if (choices.byte() >= 192) style.transform = chooseTransform(choices);
  return style;
}

}  // namespace ftn::fuzz
