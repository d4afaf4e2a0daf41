#include "paint/png.h"

#include <png.h>

#include <array>
#include <stdexcept>

namespace ftn {

Bytes encodePng(const PixelView& pixels) {
  constexpr std::array<png_uint_32, 4> kFormats{PNG_FORMAT_GRAY, PNG_FORMAT_GA, PNG_FORMAT_RGB, PNG_FORMAT_RGBA};
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = pixels.width;
  image.height = pixels.height;
  image.format = kFormats.at(pixels.channels - 1);
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  Bytes png(size);
  if (png_image_write_to_memory(&image, png.data(), &size, 0, pixels.data, 0, nullptr) == 0) {
    throw std::runtime_error(std::string("Cannot encode the PNG: ") + image.message);
  }
  png.resize(size);
  return png;
}

}  // namespace ftn
