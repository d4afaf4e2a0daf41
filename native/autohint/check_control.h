#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "font/face.h"

namespace ftn::autohint {

/// Something wrong at a place in the control instructions. Both numbers count from 1.
struct ControlFault {
  std::string message;
  uint32_t line = 0;
  uint32_t column = 0;
};

/// The face at an index of the font, or null.
using FaceByIndex = std::function<Face*(uint64_t)>;

/// Finds the instructions that ttfautohint's parser accepts and that then make it write out of bounds.
/// All other mistakes are left to that parser.
std::optional<ControlFault> findControlFault(std::string_view text, const FaceByIndex& faceAt, bool adjustSubglyphs);

}  // namespace ftn::autohint
