// Records of numbers that cross in a Float64Array, so that no object is built through Node-API.
// src/addon/flat-record.ts is the other half.
//
// A struct is a record when a `listFields` beside it names its fields. That list alone sets their order and ranges:
//
//     template <typename Field>
//     void listFields(Pen& pen, Field& field) {
//       field("width", pen.width, 0, 4096);
//       field("closed", pen.closed);
//     }
//
// Then an export can take a `Pen`, and `exportRecord<Pen>(exports, "PenRecord")` tells TypeScript the order.
// `listFields` is found by its argument, so it must be in the very namespace of the struct.
// test/addon/records.test.ts fails when the two sides have different fields.
#pragma once

#include <algorithm>
#include <iterator>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "binding/exports.h"

namespace ftn {

/// Fills fields from numbers, and refuses those that are out of range or missing.
class FieldReader {
 public:
  explicit FieldReader(Span<const double> numbers) : next_(numbers.begin()), end_(numbers.end()) {}

  [[nodiscard]] bool done() const { return next_ == end_; }
  [[nodiscard]] size_t left() const { return static_cast<size_t>(end_ - next_); }

  /// An enum or an integer takes the number without its fraction.
  template <typename T>
  void operator()(const char* name, T& value, double min, double max) {
    if (done() || !(*next_ >= min && *next_ <= max)) refuse(name);
    using Number = std::conditional_t<std::is_floating_point_v<T>, T, int64_t>;
    value = static_cast<T>(static_cast<Number>(*next_++));
  }

  /// Any value of the type, which for a double is any but NaN.
  template <typename T>
  void operator()(const char* name, T& value) {
    using Range = std::numeric_limits<T>;
    static_assert(Range::is_specialized, "An enum needs its range");
    constexpr double kMost =
        Range::has_infinity ? Range::infinity() : std::min(static_cast<double>(Range::max()), 0x1p53);
    (*this)(name, value, Range::is_signed ? -kMost : 0, kMost);
  }

 private:
  [[noreturn]] static void refuse(const char* name) {
    throw std::invalid_argument(std::string("The addon was given a record without a valid ") + name);
  }

  const double* next_;
  const double* end_;
};

/// The records that lie end to end in `numbers`.
template <typename T>
std::vector<T> readRecords(Span<const double> numbers) {
  std::vector<T> records;
  for (FieldReader reader(numbers); !reader.done();) listFields(records.emplace_back(), reader);
  return records;
}

template <typename T>
struct FromJs<T, std::void_t<decltype(listFields(std::declval<T&>(), std::declval<FieldReader&>()))>> {
  static T read(Context& context, napi_value value) {
    T record{};
    FieldReader reader(fromJs<Span<const double>>(context, value));
    listFields(record, reader);
    requireType(reader.done());
    return record;
  }
};

/// Writes a record's numbers through an output iterator, such as the start of Context::results().
template <typename T, typename Iterator>
void writeRecord(T record, Iterator output) {
  auto write = [&](const char* /*name*/, auto value, auto... /*range*/) { *output++ = static_cast<double>(value); };
  listFields(record, write);
}

/// The number of a record's fields.
template <typename T>
size_t fieldCount() {
  size_t count = 0;
  T record{};
  auto note = [&](const char* /*name*/, auto... /*valueAndRange*/) { count++; };
  listFields(record, note);
  return count;
}

/// Records end to end, for a result.
template <typename T>
std::vector<double> writeRecords(const std::vector<T>& records) {
  std::vector<double> numbers;
  numbers.reserve(records.size() * fieldCount<T>());
  for (const T& record : records) writeRecord(record, std::back_inserter(numbers));
  return numbers;
}

template <typename T>
std::vector<const char*> fieldNames(Context& /*context*/) {
  std::vector<const char*> names;
  T record{};
  auto note = [&](const char* name, auto... /*valueAndRange*/) { names.push_back(name); };
  listFields(record, note);
  return names;
}

/// `name` is that of the record's interface in TypeScript, and ends in "Record".
template <typename T>
void exportRecord(Exports& exports, const char* name) {
  exports.add<fieldNames<T>>(name);
}

}  // namespace ftn
