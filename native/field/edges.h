#pragma once

#include <vector>

#include "field/kernel.h"
#include "field/plane.h"

namespace ftn::field {

/// One edge for each side of the boundary, all of colour 0 and with no corners.
void makeEdges(const Boundary& boundary, std::vector<Edge>& edges);

/// Marks the ends of edges that lie at a corner.
void markCorners(const Boundary& boundary, std::vector<Edge>& edges);

/// Colours edges so that the two at each corner differ.
void colorEdges(const Boundary& boundary, std::vector<Edge>& edges);

}  // namespace ftn::field
