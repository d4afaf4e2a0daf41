// Points, boxes and polygons, with y down.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace ftn::geometry {

/// Points and edges that are nearer to each other than this count as touching.
constexpr double kTouch = 1.0 / 256;

struct Point {
  double x = 0;
  double y = 0;
};

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double squared(Point a) { return dot(a, a); }
inline double length(Point a) { return std::sqrt(squared(a)); }
inline bool touches(Point a, Point b) { return squared(a - b) < kTouch * kTouch; }

struct Bounds {
  Point min;
  Point max;

  static Bounds around(Point a, Point b) {
    return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
  }
  void include(Point p) {
    min = {std::min(min.x, p.x), std::min(min.y, p.y)};
    max = {std::max(max.x, p.x), std::max(max.y, p.y)};
  }
  void include(const Bounds& other) {
    include(other.min);
    include(other.max);
  }
  [[nodiscard]] double gapTo(const Bounds& other) const {
    const double gapX = std::max(min.x - other.max.x, other.min.x - max.x);
    const double gapY = std::max(min.y - other.max.y, other.min.y - max.y);
    return std::max(gapX, gapY);
  }
  [[nodiscard]] bool touches(const Bounds& other) const { return gapTo(other) <= kTouch; }
};

/// A point of a polygon, and with it the side that runs from it to the vertex `next`.
struct Vertex {
  Point at;
  uint32_t next = 0;
  /// A label of the caller's, which every part of the side keeps.
  uint32_t source = 0;
  /// Two of the outline's own lines or curves meet here. Other vertices only approximate a curve.
  bool joint = false;
  /// Another part of the outline passes through this point.
  bool junction = false;
};

/// Closed polygons, one after another. The last vertex of each leads back to its first.
using Polygons = std::vector<Vertex>;

/// Field by field, since a vertex that is built first and then copied whole stalls the processor.
inline void addVertex(Polygons& polygons, Point at, uint32_t next, bool joint, uint32_t source = 0) {
  Vertex& vertex = polygons.emplace_back();
  vertex.at.x = at.x;
  vertex.at.y = at.y;
  vertex.next = next;
  vertex.source = source;
  vertex.joint = joint;
}

/// Makes a polygon of the vertices from `first` on, or drops them if they enclose nothing.
inline void closePolygon(Polygons& polygons, size_t first) {
  while (polygons.size() > first + 1 && touches(polygons.back().at, polygons[first].at)) {
    polygons[first].junction |= polygons.back().junction;
    polygons.pop_back();
  }
  if (polygons.size() < first + 3) {
    polygons.resize(first);
    return;
  }
  for (size_t i = first; i < polygons.size(); i++) polygons[i].next = static_cast<uint32_t>(i + 1);
  polygons.back().next = static_cast<uint32_t>(first);
}

/// Winding is positive inside a polygon that runs clockwise.
enum class FillRule : uint8_t { kNonZero, kEvenOdd, kPositive };

inline bool isFilled(int winding, FillRule rule) {
  if (rule == FillRule::kPositive) return winding > 0;
  return (rule == FillRule::kEvenOdd ? winding % 2 : winding) != 0;
}

}  // namespace ftn::geometry
