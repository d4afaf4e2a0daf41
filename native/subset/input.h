// A plan in HarfBuzz's terms.
#pragma once

#include <hb-subset.h>

#include <memory>

#include "subset/plan.h"
#include "subset/source.h"

namespace ftn::subset {

struct SubsetCloser {
  void operator()(hb_subset_input_t* input) const { hb_subset_input_destroy(input); }
  void operator()(hb_subset_plan_t* plan) const { hb_subset_plan_destroy(plan); }
};
using Input = std::unique_ptr<hb_subset_input_t, SubsetCloser>;
using ResolvedPlan = std::unique_ptr<hb_subset_plan_t, SubsetCloser>;

Input makeInput(const Source& source, const Plan& plan);

/// Finds every glyph that the input needs (`hb_subset_plan_create_or_fail`).
ResolvedPlan resolve(const Source& source, const Input& input);

/// Whether the legacy kern table stays.
bool keepsKerning(const Plan& plan);

}  // namespace ftn::subset
