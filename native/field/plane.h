// The plane geometry that the steps of a distance field share. Units are pixels, y down.
#pragma once

#include "geometry/boundary.h"

namespace ftn::field {

using geometry::Boundary;
using geometry::Bounds;
using geometry::Budget;
using geometry::FillRule;
using geometry::kTouch;
using geometry::Point;
using geometry::Polygons;
using geometry::Side;
using geometry::Vertex;

}  // namespace ftn::field
