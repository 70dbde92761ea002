#include "pair_kernel.hpp"

#include "../../../families/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "properties/of_families/perfect/pair_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace hashproof::perfect::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using std::size_t;
using std::uint64_t;

using Words = hn::CappedTag<uint64_t, key_padding>;
using Vector = hn::Vec<Words>;

HWY_INLINE Vector difference(const uint64_t* plane, size_t x, size_t y) {
  return hn::Xor(hn::Set(Words(), plane[x]), hn::LoadU(Words(), plane + y));
}

/// The functions that are alive at x and y and separate them, for a vector of keys from y on.
template <bool FewPlanes>
HWY_INLINE Vector survivors(const Planes& planes, const uint64_t* alive, size_t x, size_t y) {
  const Words d;
  const size_t stride = planes.stride;
  Vector differing = hn::Zero(d);
  for (size_t i = 0; i < (FewPlanes ? plane_multiple : planes.count); i += plane_multiple) {
    const uint64_t* const plane = planes.words + (i * stride);
    const Vector low = hn::Or(difference(plane, x, y), difference(plane + stride, x, y));
    const Vector high =
        hn::Or(difference(plane + (2 * stride), x, y), difference(plane + (3 * stride), x, y));
    differing = hn::Or(differing, hn::Or(low, high));
  }
  return hn::And(differing, hn::And(hn::Set(d, alive[x]), hn::LoadU(d, alive + y)));
}

template <bool FewPlanes>
size_t scan(const Planes& planes, const uint64_t* alive, size_t begin, size_t end) {
  const Words d;
  for (size_t x = begin; x < end; ++x) {
    auto unsettled = hn::FirstN(d, 0);
    size_t y = x + 1;
    for (; y + hn::Lanes(d) < planes.keys; y += hn::Lanes(d))
      unsettled = hn::Or(unsettled, hn::Eq(survivors<FewPlanes>(planes, alive, x, y), hn::Zero(d)));
    const auto last = hn::Eq(survivors<FewPlanes>(planes, alive, x, y), hn::Zero(d));
    unsettled = hn::Or(unsettled, hn::And(last, hn::FirstN(d, planes.keys - y)));
    if (!hn::AllFalse(d, unsettled)) return x;
  }
  return end;
}

}  // namespace

size_t first_unsettled(const Planes& planes, const uint64_t* alive, size_t begin, size_t end) {
  return planes.count == plane_multiple ? scan<true>(planes, alive, begin, end)
                                        : scan<false>(planes, alive, begin, end);
}

}  // namespace hashproof::perfect::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hashproof::perfect {

HWY_EXPORT(first_unsettled);

std::size_t first_unsettled(const Planes& planes, const std::uint64_t* alive, std::size_t begin,
                            std::size_t end) {
  return HWY_DYNAMIC_DISPATCH(first_unsettled)(planes, alive, begin, end);
}

}  // namespace hashproof::perfect
#endif
