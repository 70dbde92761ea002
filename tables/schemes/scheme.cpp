#include "scheme.hpp"

#include <algorithm>
#include <array>

#include "../../families/text/diagnostic.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::tables {
namespace {

// In the order of the enumeration.
constexpr auto all = std::to_array<SchemeInfo>({
    {Scheme::Direct, "direct", "Key x sits in slot x"},
    {Scheme::Chaining, "chaining", "A list for each slot"},
    {Scheme::OrderedChaining, "ordered-chaining", "A sorted list for each slot"},
    {Scheme::Relocation, "relocation", "Chains in the table; a stranger in a home is moved away"},
    {Scheme::TwoPointer, "two-pointer", "Chains in the table; BEGIN names the head of each"},
    {Scheme::Lisch, "lisch", "Coalesced chains; a new key is linked at the end"},
    {Scheme::Eisch, "eisch", "Coalesced chains; a new key is linked right after its home"},
    {Scheme::Lich, "lich", "lisch with a cellar"},
    {Scheme::Eich, "eich", "eisch with a cellar"},
    {Scheme::Vich, "vich", "With a cellar; a new key is linked after its chain's cellar slots"},
    {Scheme::Linear, "linear", "Open addressing at h + i"},
    {Scheme::Quadratic, "quadratic", "Open addressing at h + i(i + 1)/2, or as --probe says"},
    {Scheme::Double, "double", "Open addressing at h + i*s, with s from a second hash"},
    {Scheme::Uniform, "uniform", "Open addressing in a random order for each key"},
    {Scheme::RobinHood, "robin-hood", "Linear; a key displaces one that is nearer its home"},
    {Scheme::Cuckoo, "cuckoo", "Each key is in one of two slots; a new key evicts"},
    {Scheme::Treeified, "treeified", "Java's HashMap: spread, mask, and trees for long chains"},
    {Scheme::Perturbed, "perturbed", "CPython's dict: open addressing led by the high bits"},
    {Scheme::Bloom, "bloom", "A filter of bits with false positives and no erase"},
});

}  // namespace

std::span<const SchemeInfo> schemes() { return all; }

std::string_view to_string(Scheme scheme) { return all[static_cast<std::size_t>(scheme)].name; }

Scheme parse_scheme(std::string_view name) {
  std::string wanted = text::lower_case(name);
  std::ranges::replace(wanted, '_', '-');
  std::ranges::replace(wanted, ' ', '-');
  std::vector<std::string> known;
  for (const SchemeInfo& info : all) {
    known.emplace_back(info.name);
    for (const char* ending : {"", "-probing", "-hashing"}) {
      if (wanted == known.back() + ending) return info.scheme;
    }
  }
  throw text::Refusal(text::in_quotes(name) + " is no kind of table",
                      text::suggestion(wanted, known) + "'hashproof list tables' shows them all.");
}

}  // namespace hashproof::tables
