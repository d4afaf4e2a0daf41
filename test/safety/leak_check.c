/* An addon that runs LeakSanitizer as it loads. Vitest kills its workers, so they never reach the check at exit. */
#include <sanitizer/lsan_interface.h>

__attribute__((visibility("default"))) void* napi_register_module_v1(void* env, void* exports) {
  (void)env;
  __lsan_do_recoverable_leak_check();
  return exports;
}
