#include "font/diagnose.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <string_view>

namespace ftn {
namespace {

using namespace std::string_view_literals;

struct Signature {
  size_t offset;
  std::string_view text;
  const char* meaning;
};

constexpr std::array kSignatures{
    Signature{0, "version https://git-lfs", "it is a Git LFS pointer, not the font; run `git lfs pull`"},
    Signature{0, "PK\x03\x04", "it is a ZIP archive; unpack it and open a font from inside"},
    Signature{0, "PK\x05\x06", "it is an empty ZIP archive"},
    Signature{0, "7z\xBC\xAF", "it is a 7z archive; unpack it and open a font from inside"},
    Signature{0, "Rar!", "it is a RAR archive; unpack it and open a font from inside"},
    Signature{257, "ustar", "it is a tar archive; unpack it and open a font from inside"},
    Signature{0, "BZh", "it is compressed with bzip2; unpack it first"},
    Signature{0, "\3757zXZ", "it is compressed with xz; unpack it first"},
    Signature{0, "%PDF", "it is a PDF document, not a font"},
    Signature{0, "\x89PNG", "it is a PNG image, not a font"},
    Signature{0, "\xFF\xD8\xFF", "it is a JPEG image, not a font"},
    Signature{0, "StartFontMetrics", "it is an AFM metrics file; open the Type 1 font and attach this to it"},
    Signature{34, "LP", "it is an Embedded OpenType (EOT) file; use the TTF, WOFF or WOFF2 form of the font"},
};

/// The first bytes as lower-case text, without byte-order mark, UTF-16's zeros and leading white space.
std::string openingText(Span<const uint8_t> bytes) {
  std::string text;
  for (size_t i = 0; i < std::min<size_t>(bytes.size(), 1024); i++) {
    const uint8_t byte = bytes[i];
    if (byte == 0 || (text.empty() && (byte <= ' ' || byte >= 0x80))) continue;
    text.push_back(static_cast<char>(byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte));
  }
  return text;
}

bool isSfnt(Span<const uint8_t> bytes, size_t offset) {
  return hasText(bytes, offset, "\0\1\0\0"sv) || hasText(bytes, offset, "OTTO") || hasText(bytes, offset, "true");
}

/// Where the SFNT whose header is at `start` says that it ends.
uint64_t sfntEnd(Span<const uint8_t> bytes, size_t start) {
  const size_t tables = readBigEndian(bytes, start + 4, 2);
  uint64_t end = uint64_t{start} + 12 + 16 * tables;
  if (end > bytes.size()) return end;
  for (size_t entry = start + 12; entry < start + 12 + 16 * tables; entry += 16) {
    const uint32_t length = readBigEndian(bytes, entry + 12);
    // Tools that drop a signature often leave its entry behind.
    if (length == 0 || hasText(bytes, entry, "DSIG")) continue;
    end = std::max(end, uint64_t{readBigEndian(bytes, entry + 8)} + length);
  }
  // Some writers count the last table's padding and then leave it out.
  return end <= bytes.size() + 3 ? 0 : end;
}

}  // namespace

bool hasText(Span<const uint8_t> bytes, size_t offset, std::string_view text) {
  return offset <= bytes.size() && text.size() <= bytes.size() - offset &&
         std::memcmp(bytes.data() + offset, text.data(), text.size()) == 0;
}

uint32_t readBigEndian(Span<const uint8_t> bytes, size_t offset, size_t width) {
  if (offset > bytes.size() || width > bytes.size() - offset) return 0;
  uint32_t value = 0;
  for (size_t i = 0; i < width; i++) value = value << 8 | bytes[offset + i];
  return value;
}

bool hasFontSignature(Span<const uint8_t> bytes) {
  constexpr std::array kStarts{"ttcf"sv,      "wOF"sv,   "%!"sv,   "\x80\x01"sv, "\1\0\4"sv,
                               "STARTFONT"sv, "\1fcp"sv, "PFR0"sv, "MZ"sv};
  return isSfnt(bytes, 0) ||
         std::any_of(kStarts.begin(), kStarts.end(), [&](auto start) { return hasText(bytes, 0, start); });
}

std::string diagnoseNonFont(Span<const uint8_t> bytes) {
  if (bytes.empty()) return "it is empty";
  for (const Signature& signature : kSignatures) {
    if (hasText(bytes, signature.offset, signature.text)) return signature.meaning;
  }
  if (isSfnt(bytes, 0)) return {};
  const std::string text = openingText(bytes);
  const auto contains = [&](const char* part) { return text.find(part) != std::string::npos; };
  if (text.rfind('<', 0) == 0) {
    if (contains("<html") || contains("<!doctype html") || contains("<body") || contains("<head")) {
      return "it is a web page (HTML), not a font; download the raw file";
    }
    return contains("<svg") ? "it is an SVG file, which FreeType does not read" : "it is XML or HTML, not a font";
  }
  if (contains("@font-face")) return "it is a style sheet (CSS); download the font that its url() names";
  if (text.rfind("{\"", 0) == 0) return "it is JSON, not a font";
  return {};
}

std::string diagnoseTruncation(Span<const uint8_t> bytes, size_t faceIndex) {
  uint64_t expected = 0;
  if (hasText(bytes, 0, "wOFF") || hasText(bytes, 0, "wOF2")) {
    expected = std::max<uint32_t>(readBigEndian(bytes, 8), 44);
  } else if (hasText(bytes, 0, "ttcf")) {
    expected = 16;
    if (faceIndex < readBigEndian(bytes, 8)) expected = sfntEnd(bytes, readBigEndian(bytes, 12 + 4 * faceIndex));
  } else if (isSfnt(bytes, 0)) {
    expected = sfntEnd(bytes, 0);
  }
  if (expected <= bytes.size()) return {};
  return "it is cut off after " + std::to_string(bytes.size()) + " of at least " + std::to_string(expected) +
         " bytes; download it again";
}

}  // namespace ftn
