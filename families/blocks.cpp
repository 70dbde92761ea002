#include "blocks.hpp"

#include "numbers/arithmetic.hpp"

namespace hashproof {

void Coding::encode(const Integer& value, std::uint32_t* codes) const {
  const Integer code = value - origin;
  for (std::size_t limb = 0; limb < limbs(); ++limb) {
    codes[limb * block_size] = static_cast<std::uint32_t>(wrap64(code >> (32 * limb)));
  }
}

}  // namespace hashproof
