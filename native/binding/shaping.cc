#include "binding/areas.h"

namespace ftn {

void exportShaping(Exports& /*exports*/) {}

}  // namespace ftn
