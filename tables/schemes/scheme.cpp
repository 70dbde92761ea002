#include "scheme.hpp"

#include <array>

#include "../../families/text/diagnostic.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::tables {
namespace {

/// A name from the literature that is close to one of ours, but means something else or several
/// things.
struct OtherName {
  std::string_view name;
  std::string_view meaning;
  std::string_view cure;
};

constexpr std::string_view for_probing = "Write linear, quadratic, double or uniform.";
constexpr std::string_view for_both =
    "For lists write chaining, and for probing linear, quadratic, double or uniform.";
constexpr std::string_view for_growth = "For a table that is rebuilt whole, give a grow-at load.";
constexpr std::string_view for_filters = "The only filter here is bloom.";

constexpr auto other_names = std::to_array<OtherName>({
    {"linear-hashing",
     "is Litwin's scheme, which splits one bucket at a time and is not among the tables here",
     "For linear probing, write linear."},
    {"extendible-hashing", "splits buckets under a directory, and is not among the tables here",
     for_growth},
    {"extensible-hashing", "splits buckets under a directory, and is not among the tables here",
     for_growth},
    {"dynamic-hashing", "names several schemes that split buckets, and none is here", for_growth},
    {"open-hashing", "means chaining in some books, and open addressing in others", for_both},
    {"closed-hashing", "means open addressing in some books, and chaining in others", for_both},
    {"simple-uniform-hashing", "is an assumption about the hash, not a table", for_both},
    {"open-addressing", "does not say which slots are probed", for_probing},
    {"closed-addressing", "does not say how the chains are kept",
     "Write chaining or ordered-chaining."},
    {"direct-chaining", "is chaining with no key in the slots, not direct addressing",
     "Write chaining."},
    {"coalesced-hashing", "does not say where a new key is linked",
     "Write lisch or eisch, or with a cellar lich, eich or vich."},
    {"ordered-hashing", "keeps each probe sequence sorted, and is not among the tables here",
     "For sorted lists, write ordered-chaining."},
    {"random-probing", "may read a slot twice in some books, and never in others",
     "For a random order of all slots, write uniform."},
    {"rehashing", "means double hashing in some books, and growing in others",
     "Write double, or give a scheme and a grow-at load."},
    {"two-choice-hashing",
     "puts a key in the shorter of two chains, and is not among the tables here",
     "For two slots with evictions, write cuckoo."},
    {"cuckoo-filter", "stores fingerprints, and is not among the tables here", for_filters},
    {"counting-bloom-filter", "has counters for bits, and is not among the tables here",
     for_filters},
    {"perfect-hashing", "is for a fixed set of keys", "'hashproof perfect build' makes its table."},
    {"universal-hashing", "is a way to draw the hash, not a table",
     "'hashproof check universal' checks a family."},
});

/// "Linear  Probing" as "linear-probing".
std::string hyphenated(std::string_view name) {
  std::string result;
  for (const char c : text::lower_case(text::trimmed(name))) {
    if (c != '_' && c != ' ' && c != '-') {
      result += c;
    } else if (!result.ends_with('-')) {
      result += '-';
    }
  }
  return result;
}

}  // namespace

Scheme parse_scheme(std::string_view name) {
  const std::string wanted = hyphenated(name);
  if (const OtherName* other = find_by(other_names, wanted, &OtherName::name)) {
    throw text::Refusal(text::in_quotes(name) + " " + std::string(other->meaning),
                        std::string(other->cure));
  }
  std::vector<std::string> known;
  for (const SchemeInfo& info : schemes()) {
    known.emplace_back(info.name);
    for (const char* ending : {"", "-probing", "-hashing"}) {
      if (wanted == known.back() + ending) return info.scheme;
    }
  }
  throw text::Refusal(text::in_quotes(name) + " is no kind of table",
                      text::suggestion(wanted, known) + "'hashproof list tables' shows them all.");
}

}  // namespace hashproof::tables
