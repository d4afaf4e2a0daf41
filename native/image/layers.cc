#include "image/layers.h"

#include <array>
#include <map>
#include <optional>
#include <tuple>

namespace ftn {
namespace {

/// A patch's box is at most this many times as large as its marks' boxes together.
constexpr double kMostSlack = 3;

auto identify(const Layer& layer) {
  const auto [red, green, blue, alpha] = layer.fill.color;
  const Blur& blur = layer.blur;
  return std::make_tuple(red, green, blue, alpha, reinterpret_cast<uintptr_t>(layer.fill.gradient.get()),
                         layer.fillAlpha, blur.shift.x, blur.shift.y, blur.deviation);
}

/// Adds a layer for each distinct result of `layerOf(paint)` among the marks that `takes`, in the order of the text.
template <typename Takes, typename LayerOf>
void addLayers(const Drawing& drawing, std::vector<Layer>& layers, const Takes& takes, const LayerOf& layerOf) {
  std::map<decltype(identify(Layer{})), size_t> places;
  std::optional<uint32_t> paint;
  size_t place = 0;
  for (uint32_t index = 0; index < drawing.marks.size(); index++) {
    const Mark& mark = drawing.marks[index];
    if (!takes(mark)) continue;
    if (paint != mark.paint) {
      paint = mark.paint;
      Layer layer = layerOf(drawing.paints[mark.paint]);
      place = places.emplace(identify(layer), layers.size()).first->second;
      if (place == layers.size()) layers.push_back(std::move(layer));
    }
    layers[place].marks.push_back(index);
  }
}

Layer layerWith(Layer::Kind kind, Fill fill) {
  Layer layer;
  layer.kind = kind;
  layer.fill = std::move(fill);
  return layer;
}

void addBackgrounds(const Drawing& drawing, std::vector<Layer>& layers) {
  for (uint32_t index = 0; index < drawing.marks.size(); index++) {
    const Mark& mark = drawing.marks[index];
    if (mark.level != Level::kBackground) continue;
    layers.emplace_back(layerWith(Layer::Kind::kFill, drawing.paints[mark.paint].fill)).marks = {index};
  }
}

void addShadows(const Drawing& drawing, std::vector<Layer>& layers) {
  size_t most = 0;
  for (const Paint& paint : drawing.paints) most = std::max(most, paint.shadows.size());
  while (most-- > 0) {
    const auto casts = [&](const Mark& mark) { return most < drawing.paints[mark.paint].shadows.size(); };
    addLayers(drawing, layers, casts, [&](const Paint& paint) {
      Layer layer = layerWith(Layer::Kind::kShadow, {paint.shadows[most].color, nullptr});
      layer.blur = paint.shadows[most].blur;
      return layer;
    });
  }
}

template <Level kLevel>
void addFills(const Drawing& drawing, std::vector<Layer>& layers) {
  const auto takes = [&](const Mark& mark) {
    return mark.level == kLevel && !mark.ring.alone && !drawing.isColored(mark);
  };
  addLayers(drawing, layers, takes, [](const Paint& paint) { return layerWith(Layer::Kind::kFill, paint.fill); });
}

void addStrokes(const Drawing& drawing, std::vector<Layer>& layers) {
  int outermost = -1;
  for (const Mark& mark : drawing.marks) {
    if (drawing.isStroked(mark)) outermost = std::max<int>(outermost, mark.ring.place);
  }
  for (int place = outermost; place >= 0; place--) {
    const auto takes = [&](const Mark& mark) { return mark.ring.place == place && drawing.isStroked(mark); };
    addLayers(drawing, layers, takes, [](const Paint& paint) {
      Layer layer = layerWith(Layer::Kind::kStroke, {paint.strokeColor, nullptr});
      layer.fillAlpha = paint.fill.leastAlpha();
      return layer;
    });
  }
}

void addPictures(const Drawing& drawing, std::vector<Layer>& layers) {
  const auto isColored = [&](const Mark& mark) { return drawing.isColored(mark); };
  addLayers(drawing, layers, isColored, [](const Paint& /*paint*/) { return layerWith(Layer::Kind::kColored, {}); });
}

using AddLayers = void (*)(const Drawing&, std::vector<Layer>&);

/// From the bottom up.
constexpr std::array<std::pair<const char*, AddLayers>, 7> kOrder{{
    {"backgrounds", addBackgrounds},
    {"shadows", addShadows},
    {"underlines", addFills<Level::kUnderline>},
    {"strokes", addStrokes},
    {"fills", addFills<Level::kText>},
    {"pictures", addPictures},
    {"strikethroughs", addFills<Level::kStrikethrough>},
}};

void findPatches(const Drawing& drawing, Layer& layer) {
  std::vector<double> areas;
  for (size_t place = 0; place < layer.marks.size(); place++) {
    Patch patch{drawing.marks[layer.marks[place]].box, place, place + 1};
    double area = (layer.kind == Layer::Kind::kShadow ? layer.blur.reachOf(patch.box) : patch.box).area();
    while (!areas.empty()) {
      const Box hull = patch.box.hull(layer.patches.back().box);
      if (hull.area() > kMostSlack * (area + areas.back())) break;
      patch = {hull, layer.patches.back().first, patch.last};
      area += areas.back();
      layer.patches.pop_back();
      areas.pop_back();
    }
    layer.patches.push_back(patch);
    areas.push_back(area);
  }
}

}  // namespace

std::vector<Layer> sortIntoLayers(const Drawing& drawing) {
  std::vector<Layer> layers;
  for (const auto& [name, add] : kOrder) add(drawing, layers);
  for (Layer& layer : layers) findPatches(drawing, layer);
  return layers;
}

std::vector<const char*> layerOrder() {
  std::vector<const char*> names;
  names.reserve(kOrder.size());
  for (const auto& [name, add] : kOrder) names.push_back(name);
  return names;
}

}  // namespace ftn
