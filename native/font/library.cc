#include "font/library.h"

#include FT_LCD_FILTER_H
#include FT_RENDER_H

#include <algorithm>
#include <cstring>

// FreeType declares its modules only through this list, which is meant to be read with one's own macro.
extern "C" {
#define FT_USE_MODULE(type, name) extern const FT_Module_Class name;
#include FT_CONFIG_MODULES_H
#undef FT_USE_MODULE
}

namespace ftn {
namespace {

constexpr std::array kModules{
#define FT_USE_MODULE(type, name) &(name),
#include FT_CONFIG_MODULES_H
#undef FT_USE_MODULE
};

const FT_Module_Class& moduleClass(const std::string& name) {
  for (const FT_Module_Class* candidate : kModules) {
    if (name == candidate->module_name) return *candidate;
  }
  throw std::out_of_range("No module is called " + name);
}

void erase(std::vector<std::string>& names, const std::string& name) {
  names.erase(std::remove(names.begin(), names.end(), name), names.end());
}

/// FreeType reads and writes this property as one byte, and all others as ints.
bool isByteProperty(const std::string& name) { return name == "no-stem-darkening"; }

size_t propertyLength(const std::string& name) { return name == "darkening-parameters" ? 8 : 1; }

}  // namespace

std::vector<std::string> builtInModules() {
  std::vector<std::string> names;
  names.reserve(kModules.size());
  for (const FT_Module_Class* module : kModules) names.emplace_back(module->module_name);
  return names;
}

bool driverNeedsModule(const std::string& driver, const std::string& module) {
  const auto driverIsOneOf = [&](std::initializer_list<const char*> drivers) {
    return std::find(drivers.begin(), drivers.end(), driver) != drivers.end();
  };
  if (module == "truetype" || module == "sfnt") {
    // The CFF driver borrows TrueType's code for variations.
    return driverIsOneOf({"truetype", "cff", "type42"});
  }
  if (module == "psaux" || module == "pshinter") return driverIsOneOf({"cff", "type1", "t1cid", "type42"});
  if (module == "psnames" || module == "autofitter") return !driverIsOneOf({"bdf", "pcf", "winfonts"});
  return driver == module;
}

Library::Library(const LibrarySettings& settings) {
  settings_.modules.clear();
  setLimits(settings.limits, settings.maxMemory);
  FT_Library created = nullptr;
  check(FT_New_Library(allocator_.get(), &created), "make a library");
  library_.reset(created);
  for (const std::string& name : settings.modules) addModule(name);
  for (const std::string& name : settings.chosenRenderers) chooseRenderer(name);
  for (const auto& [key, values] : settings.properties) setProperty(key.first, key.second, values);
  if (settings.lcdGeometry) setLcdGeometry(*settings.lcdGeometry);
}

void Library::setLimits(const Limits& limits, size_t maxMemory) {
  settings_.limits = limits;
  settings_.maxMemory = maxMemory;
  allocator_.setMaxTotal(maxMemory);
  revision_++;
}

FT_Module Library::module(const std::string& name) const {
  FT_Module found = FT_Get_Module(get(), name.c_str());
  if (found == nullptr) throw FreeTypeError(FT_Err_Missing_Module, "use the module " + name, "the library lacks it");
  return found;
}

void Library::addModule(const std::string& name) {
  if (FT_Get_Module(get(), name.c_str()) != nullptr) return;
  check(FT_Add_Module(get(), &moduleClass(name)), "add the module " + name);
  settings_.modules.push_back(name);
  // The smooth renderer resets the geometry when it starts.
  if (name == "smooth" && settings_.lcdGeometry) setLcdGeometry(*settings_.lcdGeometry);
  revision_++;
}

void Library::removeModule(const std::string& name) {
  for (const auto& [driver, count] : openFaces_) {
    if (count > 0 && driverNeedsModule(driver, name)) {
      throw FreeTypeError(FT_Err_Invalid_Argument, "remove the module " + name, "an open face needs it");
    }
  }
  check(FT_Remove_Module(get(), module(name)), "remove the module " + name);
  erase(settings_.modules, name);
  erase(settings_.chosenRenderers, name);
  for (auto entry = settings_.properties.begin(); entry != settings_.properties.end();) {
    entry = entry->first.first == name ? settings_.properties.erase(entry) : std::next(entry);
  }
  revision_++;
}

void Library::chooseRenderer(const std::string& name) {
  // FreeType checks that the module is in its list of renderers before it looks inside.
  check(FT_Set_Renderer(get(), reinterpret_cast<FT_Renderer>(module(name)), 0, nullptr), "choose the renderer " + name);
  erase(settings_.chosenRenderers, name);
  settings_.chosenRenderers.push_back(name);
  revision_++;
}

void Library::setLcdGeometry(const std::array<int32_t, 6>& subpixels) {
  std::array<FT_Vector, 3> vectors{};
  for (size_t i = 0; i < vectors.size(); i++) vectors[i] = {subpixels[2 * i], subpixels[2 * i + 1]};
  check(FT_Library_SetLcdGeometry(get(), vectors.data()), "set the LCD geometry");
  settings_.lcdGeometry = subpixels;
  revision_++;
}

void Library::setProperty(const std::string& module, const std::string& name, const std::vector<int32_t>& values) {
  if (values.size() != propertyLength(name)) throw std::out_of_range("Wrong number of values for " + name);
  const FT_Bool byte = values[0] != 0 ? 1 : 0;
  const void* value = isByteProperty(name) ? static_cast<const void*>(&byte) : values.data();
  check(FT_Property_Set(get(), module.c_str(), name.c_str(), value), "set " + name + " of the module " + module);
  settings_.properties[{module, name}] = values;
  revision_++;
}

std::vector<int32_t> Library::property(const std::string& module, const std::string& name) const {
  std::vector<int32_t> values(propertyLength(name));
  FT_Bool byte = 0;
  void* value = isByteProperty(name) ? static_cast<void*>(&byte) : values.data();
  check(FT_Property_Get(get(), module.c_str(), name.c_str(), value), "get " + name + " of the module " + module);
  if (isByteProperty(name)) values[0] = byte;
  return values;
}

void Library::fail(FT_Error code, std::string_view operation) const {
  if (code == FT_Err_Out_Of_Memory && allocator_.refusal() == Allocator::Refusal::kTotal) {
    throw FreeTypeError(code, operation,
                        "the library would pass its maxMemory of " + std::to_string(settings_.maxMemory) + " bytes");
  }
  throw FreeTypeError(code, operation);
}

void Library::checkBitmapSize(double width, double height, std::string_view what) const {
  const auto allowed = static_cast<double>(limits().maxBitmapPixels);
  if (width * height <= allowed) return;
  throw LimitError("maxBitmapPixels", allowed,
                   std::string(what) + " needs " + formatNumber(width) + " by " + formatNumber(height) + " pixels");
}

}  // namespace ftn
