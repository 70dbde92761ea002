#include "scheme.hpp"

#include <algorithm>

#include "../../families/text/diagnostic.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::tables {

Scheme parse_scheme(std::string_view name) {
  std::string wanted = text::lower_case(name);
  std::ranges::replace(wanted, '_', '-');
  std::ranges::replace(wanted, ' ', '-');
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
