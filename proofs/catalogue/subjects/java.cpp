#include <algorithm>

#include "../measures/cases.hpp"
#include "../measures/families.hpp"
#include "../measures/tables.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::string_view from_the_source =
    "This rests on reading the library's source. What runs is our model of it, not Java.";
constexpr std::string_view old_mix =
    "g xor (g >> 7) xor (g >> 4) where g = x xor (x >> 20) xor (x >> 12), $w, x in [2^w], "
    "buckets = 2^w";

Number java_bucket(Number m, Number hash) {
  return Filled({Scheme::Treeified}, m, Numbers()).miss(hash).home;
}

struct NinthKey {
  bool makes_tree;
  Number slots;
};

NinthKey insert_nine_alike(const Case& c) {
  Filled table({Scheme::Treeified}, c["m"], Numbers(9, 0));
  const std::vector<tables::Cell> cells = table.table().cells();
  const Number slots = table.table().slots();
  return {std::ranges::max(cells, {}, &tables::Cell::depth).depth > 0, slots};
}

}  // namespace

Subject java() {
  return {
      "java",
      "Java's HashMap",
      "The table has m = 2^k buckets, and h is a 32-bit hash code.",
      {{.id = "java-mix",
        .statement = "Up to Java 7, h is mixed by h xor= (h >> 20) xor (h >> 12) and then "
                     "h xor (h >> 7) xor (h >> 4), which turns 16 into 17. Java 8 takes "
                     "h xor (h >> 16). Neither loses a bit.",
        .checks = {{exact, "The old mix sends 16 to 17, and permutes the codes of w bits.",
                    "w in {8, 14{|, 22}}",
                    [](Case& c) {
                      const Numbers mixed = values_of(c, old_mix)[0];
                      c.equal("the mix of 16", mixed[16], 17);
                      c.equal("the number of values", distinct(mixed), "2^w");
                    }},
                   {exact, "The model's bucket is the new mix modulo m, and the mix undoes itself.",
                    "k in {1, 4, 10}, m = 2^k, high in 0..65535 step 4369, h = 65536*high + 12345",
                    [](Case& c) {
                      c.equal("the bucket", java_bucket(c["m"], c["h"]), "(h xor (h >> 16)) % m");
                      c.equal("the code mixed twice",
                              mean(c, "java-spread where N = 2^32, m = N, $high",
                                   "h(h(65536*high + 12345))"),
                              "h");
                    }}},
        .remark = from_the_source},

       {.id = "java-index",
        .statement = "Since m is a power of two, a shift by k bits gives the bucket.",
        .checks = {{exact, "The model's bucket is h >> k.", "k in 1..4, m = 2^k, h in [m^2]",
                    [](Case& c) { c.equal("the bucket", java_bucket(c["m"], c["h"]), "h >> k"); }}},
        .repair = {{exact, "It is a mask: the bucket is the mixed code and m - 1.",
                    "k in 1..{4|7}, m = 2^k, h in [m^2]",
                    [](Case& c) {
                      c.equal("the bucket", java_bucket(c["m"], c["h"]), "h & (m - 1)");
                    }}},
        .remark = from_the_source},

       {.id = "java-treeify",
        .statement = "The ninth key in a bucket turns it into a tree.",
        .checks = {{exact, "It does so in the model.", "k in 0..8, m = 2^k",
                    [](Case& c) {
                      c.answers("does it make a tree", insert_nine_alike(c).makes_tree);
                    }}},
        .repair = {{exact, "It does so only if m >= 64. A smaller table doubles instead.",
                    "k in 0..{8|16}, m = 2^k",
                    [](Case& c) {
                      const NinthKey ninth = insert_nine_alike(c);
                      c.answers("does it make a tree", ninth.makes_tree, c["m"] >= 64);
                      c.equal("the number of buckets", ninth.slots, "m if m >= 64 else 2*m");
                    }}},
        .remark = from_the_source}}};
}

}  // namespace hashproof::catalogue
