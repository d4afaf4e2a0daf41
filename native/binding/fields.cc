#include "binding/areas.h"

namespace ftn {

void exportFields(Exports& /*exports*/) {}

}  // namespace ftn
