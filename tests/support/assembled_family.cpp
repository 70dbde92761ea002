#include "assembled_family.hpp"

#include <fmt/core.h>

#include <vector>

#include "../../families/text/wording.hpp"
#include "property.hpp"

namespace hashproof::testing {
namespace {

using Texts = std::vector<std::string>;

/// An expression whose values lie in [size].
struct Ranged {
  std::string text;
  std::string size;
};

bool one_in(int n) { return any_in(1, n) == 1; }

template <class... Arguments>
std::string one_of(const Texts& forms, const Arguments&... arguments) {
  return "(" + fmt::format(fmt::runtime(any_of(forms)), arguments...) + ")";
}

/// Mostly the size itself.
std::string nearly(const std::string& size) {
  return one_in(12) ? one_of({"{} + 1", "max({} - 1, 1)", "2*{}", "ceil({}/2)"}, size) : size;
}

class Assembler {
 public:
  std::string family() {
    size_ = any_of<std::string>({"p", "p", "(2**w)", "(2**w)", "4"});
    Ranged value = one_in(3) ? hash_of_vector() : hash_of(key_words());
    if (one_in(5)) value = hash_of(one_in(3) ? halves_of(value) : std::vector{value});
    while (one_in(2)) value = after(value);
    return fmt::format("{} where {}, buckets = {}", value.text, text::joined(clauses_),
                       nearly(value.size));
  }

 private:
  std::string declare(const std::string& set) {
    const std::string name = fmt::format("t{}", clauses_.size());
    clauses_.push_back(name + " in " + set);
    return name;
  }

  std::string scalar(const std::string& set) {
    if (!scalars_.empty() && one_in(12)) return any_of(scalars_);
    return scalars_.emplace_back(declare(set));
  }

  std::string uniform(const std::string& size) {
    return scalar(fmt::format(fmt::runtime(one_in(8) ? "1..{} - 1" : "[{}]"), nearly(size)));
  }

  std::string odd(const std::string& size) {
    if (one_in(2)) return one_of({"{} | 1", "2*{} + 1", "2*{} + 1", "{} | 2"}, uniform(size));
    return scalar(fmt::format("[{}] if odd(t{})", nearly(size), clauses_.size()));
  }

  std::string vector(const std::string& size, const std::string& length) {
    return declare(fmt::format("[{}]^({})", nearly(size), length));
  }

  std::string prime() const {
    return nearly(size_ == "p" || one_in(2) ? "p" : any_of<std::string>({"5", "7"}));
  }

  std::vector<Ranged> key_words() {
    const std::string size = nearly(size_);
    if (one_in(2)) {
      clauses_.push_back(fmt::format("x in [{}]", size));
      const Ranged key = {"x", size};
      return {one_in(6) ? after(key) : key};
    }
    if (one_in(2)) {
      clauses_.push_back(fmt::format("x in [{}]^2", size));
      return {{"x[0]", size}, {one_of({"x[1]", "x[1]", "x[1]", "x[0] xor x[1]"}), size}};
    }
    clauses_.push_back(fmt::format("x in [{}*{}]", size_, size));
    return {{one_in(5) ? "x" : fmt::format("(x mod {})", size_), size_},
            {fmt::format("(x // {})", nearly(size_)), size}};
  }

  static std::vector<Ranged> halves_of(const Ranged& value) {
    return {{one_of({"{} mod 2", "{} mod 2", "{} mod 3"}, value.text), "3"},
            {one_of({"{} >> 1", "{} >> 1", "{} >> 2"}, value.text),
             one_of({"ceil({}/2)"}, value.size)}};
  }

  Ranged hash_of(const std::vector<Ranged>& words) {
    if (one_in(6)) {
      const bool splits = words.size() == 2 && one_in(2);
      const Ranged first = single_hash_of(splits ? std::vector{words[0]} : words);
      return combined(first, single_hash_of(splits ? std::vector{words[1]} : words));
    }
    return single_hash_of(words);
  }

  Ranged combined(const Ranged& u, const Ranged& v) {
    switch (any_in(0, 3)) {
      case 0: return {one_of({"({} + {}) mod {}"}, u.text, v.text, u.size), u.size};
      case 1:
        return {one_of({"{} xor {}"}, u.text, v.text), one_of({"2*max({}, {})"}, u.size, v.size)};
      case 2: return hash_of({u, v});
      default:
        return {
            one_of({"{}*{} + {}", "{}*{} + {}", "({}*{}) | {}"}, u.text, nearly(v.size), v.text),
            one_of({"{}*{}"}, u.size, v.size)};
    }
  }

  /// The sum of each word times a new parameter, and perhaps an offset.
  std::string linear(const std::vector<Ranged>& words, const std::string& size) {
    Texts summands;
    for (const Ranged& word : words) summands.push_back(uniform(size) + "*" + word.text);
    if (one_in(6)) summands.back() = words.back().text;
    if (one_in(2)) summands.push_back(uniform(size));
    return "(" + text::joined(summands, any_of<std::string>({" + ", " + ", " - "})) + ")";
  }

  Ranged single_hash_of(const std::vector<Ranged>& words) {
    const bool is_word = size_ == "p" ? one_in(8) : !one_in(4);
    return is_word ? word_hash_of(words) : field_hash_of(words);
  }

  Ranged field_hash_of(const std::vector<Ranged>& words) {
    const std::string& x = words.front().text;
    const std::string& y = words.back().text;
    const std::string p = prime();
    if (one_in(2)) return {one_of({"{} mod {}"}, linear(words, p), p), p};
    if (one_in(8)) {
      const std::string q =
          declare(fmt::format("{}..7 if prime(t{})", any_in(2, 3), clauses_.size()));
      return {one_of({"({} + {}*{}) mod {}"}, x, words[0].size, y, q), "7"};
    }
    const std::string a = uniform(p);
    const std::string b = one_in(3) ? a : uniform(p);
    const std::string sum = one_of(
        {"{0} + {1}*{2}", "({0}*{2} + {1})*{2}", "({0} + {2})*({1} + {3})", "({0} + {2})**2",
         "({0} + {2})**2 + ({1} + {3})**2", "{2}*{0}**2 + {3}*{0}", "{2}*{0}**2 + {3}*{0} + {4}",
         "{2}*{0} + {3}*{1}*{0}", "{2}*({0} + 1) + 2*{3}", "(({0}*{2} mod {5}) + {1})*{3}"},
        x, y, a, b, one_in(2) ? uniform(p) : "1", p);
    return {one_of({"{} mod {}"}, sum, p), p};
  }

  Ranged word_hash_of(const std::vector<Ranged>& words) {
    const std::string& x = words.front().text;
    const std::string& y = words.back().text;
    const std::string word = "(2**w)";
    const std::string top = "(2**l)";
    switch (any_in(0, 8)) {
      case 0:
        return {one_of({"({0}*{1} mod 2**w) >> (w - l)", "(({0}*{1}) >> (w - l)) & (2**l - 1)",
                        "(({0}*{1} + {2}) mod 2**w) >> (w - l)", "{0}*{1} mod 2**l"},
                       odd(word), x,
                       one_in(2) ? uniform(any_of<std::string>({word, "(2**(w - l))"})) : "1"),
                top};
      case 1: {
        const auto bits = any_of<std::string>({"w + l - 1", "w + l - 1", "w + l", "w + l - 2"});
        const std::string size = "(2**(" + bits + "))";
        return {one_of({"({} mod {}) >> ({} - l)"}, linear(words, size), size, bits), top};
      }
      case 2: {
        const std::string a = uniform(word);
        const std::string size = nearly("(4**w)");
        return {
            one_of({"(({0} + {2}) mod 2**w)*(({1} + {3}) mod {5}) mod {4}",
                    "clmul({0} xor {2}, {1} xor {3}) mod {4}", "({0} + {2})*({1} + {3}) mod {4}"},
                   x, y, a, uniform(word), size, nearly(word)),
            size};
      }
      case 3: {
        const std::string first = vector(top, words.front().size);
        const std::string second = one_in(4) ? first : vector(top, words.back().size);
        return {one_of({"{0}[{1}]", "{0}[{1}] xor {2}[{3}]", "({0}[{1}] + {2}[{3}]) mod 2**l",
                        "({0}[{1}] + 2*{2}[{3}]) mod 2**l"},
                       first, x, second, y),
                top};
      }
      case 4:
        return {one_of({"sum(parity({0}[i] & {1}) << i for i in [l])",
                        "sum(parity({0}[i // 2] & {1}) << i for i in [l])"},
                       vector(word, "l"), x),
                top};
      case 5:
        return {one_of({"sum(parity(({0} >> i) & {1}) << i for i in [l])",
                        "xor((({0} >> i) mod 2**l)*(({1} >> i) & 1) for i in [w])",
                        "(clmul({0}, {1}) >> (w - 1)) mod 2**l", "(clmul({0}, {1}) >> w) mod 2**l",
                        "clmul({0}, {1}) mod 2**l"},
                       uniform("(2**(w + l - 1))"), x),
                top};
      case 6: {
        const std::string size = nearly("(2**(w + 1))");
        return {one_of({"{} mod {}"}, linear(words, size), size), size};
      }
      default: {
        const auto [polynomial, size] =
            any_of<Ranged>({{"7", "4"}, {"7", "4"}, {"11", "8"}, {"5", "4"}, {"9", "8"}});
        const std::string a = uniform(size);
        return {one_of({"gfmul({2}, {0}, {4})", "gfmul({2}, {0}, {4}) xor {3}",
                        "gfmul({2}, {0}, {4}) xor {1}", "gfmul({0} xor {2}, {1} xor {3}, {4})",
                        "gfmul(gfmul({2}, {0}, {4}) xor {1}, {2}, {4})",
                        "gfmul({0} xor {2}, {0} xor {2}, {4})"},
                       x, y, a, uniform(size), polynomial),
                size};
      }
    }
  }

  Ranged hash_of_vector() {
    const bool varies = one_in(2);
    clauses_.push_back(fmt::format("x in [{}]^({})", nearly(size_),
                                   varies ? any_of<std::string>({"1..d", "0..d"}) : "d"));
    const std::string p = prime();
    const std::string i = one_of({"i", "i", "i", "i", "i // 2", "len(x) - 1 - i", "0"});
    switch (any_in(0, 5)) {
      case 0:
        return {one_of({"sum({0}[{1}]*x[i] for i in [len(x)]) mod {2}",
                        "(sum({0}[{1}]*x[i] for i in [len(x)]) + {3}) mod {2}",
                        "(sum({0}[{1}]*x[i] for i in [len(x)]) + {3}*len(x)) mod {2}",
                        "sum({0}[{1}]*(x[i] + 1) for i in [len(x)]) mod {2}",
                        "sum({0}[{1}]*(x[i] + 1 if i < len(x) else 0) for i in [d]) mod {2}",
                        "sum({0}[i]*(x[i] if i < len(x) else i == len(x)) for i in [d]) mod {2}",
                        "sum(({0}[{1}] + x[i])**2 for i in [len(x)]) mod {2}"},
                       vector(p, "d"), i, p, uniform(p)),
                p};
      case 1:
        return {
            one_of({"sum(x[i]*{0}**{1} for i in [len(x)]) mod {2}",
                    "sum(x[i]*{0}**({1} + 1) for i in [len(x)]) mod {2}",
                    "(sum(x[i]*{0}**{1} for i in [len(x)]) + {0}**len(x)) mod {2}",
                    "(sum(x[i]*{0}**({1} + 1) for i in [len(x)]) + len(x)) mod {2}"},
                   one_in(4) ? one_of({"{} + 1", "2*{} + 1", "{} + 2*{}"}, uniform(p), uniform("2"))
                             : uniform(p),
                   i, p),
            p};
      case 2:
        return {one_of({"fold(s = {0}; (s*{1} + v + {2}) mod {3} for v in x)",
                        "fold(s = {0}; (s + v + {2})*{1} mod {3} for v in x)",
                        "fold(s = {0}; s*{1} + v + {2} for v in x) mod {3}"},
                       any_of<std::string>({"0", "1", "len(x)"}), uniform(p),
                       any_of<std::string>({"0", "1", size_}), p),
                p};
      case 3:
        return {one_of({"fold(s = {0}; gfmul(s xor v, {1}, {2}) for v in x)",
                        "fold(s = {0}; gfmul(s, {1}, {2}) xor v for v in x)"},
                       any_in(0, 1), uniform("8"), any_of<int>({11, 11, 9, 7})),
                "8"};
      case 4:
        return {one_of({"xor({0}[{1}][x[i]] for i in [len(x)])",
                        "sum({0}[{1}][x[i]] for i in [len(x)]) mod 2**l"},
                       declare(fmt::format("([{}]^(2**w))^d", nearly("2**l"))), i),
                "(2**l)"};
      default: {
        const Ranged each = single_hash_of({{"x[j]", size_}});
        return {one_of({"sum({0}*{2}**j for j in [len(x)]) mod {3}",
                        "sum({0}*{1}**j for j in [len(x)]) mod {3}",
                        "sum({0} for j in [len(x)]) mod {3}"},
                       each.text, each.size, uniform(p), p),
                p};
      }
    }
  }

  Ranged after(const Ranged& value) {
    const auto& [u, size] = value;
    switch (any_in(0, 7)) {
      case 0:
      case 1: return {one_of({"{0} mod r", "{0}*r // {1}", "({0} + 1) mod r"}, u, size), "r"};
      case 2: return {one_of({"{} >> 1", "{} // 2"}, u), one_of({"ceil({}/2)"}, size)};
      case 3: return {one_of({"{} & 1", "({} >> 1) & 1"}, u), "2"};
      case 4: return {one_of({"({} + {}) mod {}"}, u, uniform(size), size), size};
      case 5: return {one_of({"({} xor {}) mod {}"}, u, uniform(size), size), size};
      default:
        return {one_of({"({0} xor ({0} >> 1)) mod {1}", "({0} xor ({0} << 1)) mod {1}",
                        "3*{0} mod {1}", "2*{0} mod {1}", "({0} + 1) mod {1}", "{1} - 1 - {0}",
                        "rotl({0}, 1, w) mod {1}", "({0} + ({0} >> 1)) mod {1}"},
                       u, size),
                size};
    }
  }

  /// Of a word of the key.
  std::string size_;
  Texts clauses_;
  Texts scalars_;
};

}  // namespace

std::string any_assembled_family() { return Assembler().family(); }

}  // namespace hashproof::testing
