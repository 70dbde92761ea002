#include "replies.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "../limits.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/pieces.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"

namespace hashproof::code {
namespace {

/// No shorter than the longest integer in decimal.
constexpr std::size_t longest_reply_line = limits::integer_bits / 3;

text::Refusal off_protocol(const std::string& cause) {
  return {cause,
          "docs/own-code.md describes what a program writes. All else belongs on its standard "
          "error."};
}

text::Refusal too_many_answers() { return off_protocol("gave more answers than there were calls"); }

std::string quoted_output(std::string_view bytes) {
  return text::is_utf8(bytes) ? text::in_quotes(bytes) : "bytes that are no text";
}

std::vector<std::string> words_in_line(const std::string& line) {
  std::vector<std::string> words = text::pieces_of(line, ' ');
  std::erase(words, "");
  return words;
}

template <class Word>
Word word_at(std::string_view bytes, std::size_t i) {
  Word word = 0;
  std::memcpy(&word, bytes.data() + (i * sizeof word), sizeof word);
  return word;
}

template <class Word>
void add_words(std::string_view bytes, bool is_signed, formula::Returns& returns) {
  constexpr std::size_t bits = 8 * sizeof(Word);
  const std::size_t count = bytes.size() / sizeof(Word);
  const std::size_t before = returns.size();
  if (returns.exact.empty()) {
    returns.words.resize(before + count);
    std::uint64_t* const words = returns.words.data() + before;
    Word all_bits = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const Word word = word_at<Word>(bytes, i);
      all_bits |= word;
      words[i] = static_cast<std::uint64_t>(word);
    }
    if (Uint128{all_bits} >> std::min<std::size_t>(is_signed ? bits - 1 : bits, 64) == 0) return;
    returns.words.resize(before);
  }
  for (std::size_t i = 0; i < count; ++i) {
    const Word word = word_at<Word>(bytes, i);
    const bool is_negative = is_signed && word >> (bits - 1) != 0;
    returns.add(is_negative ? ~from_uint128(static_cast<Word>(~word)) : from_uint128(word));
  }
}

}  // namespace

std::string opening_line(const std::string& name, std::size_t arguments) {
  return fmt::format("hashproof {} {} {}\n", protocol_version, name, arguments);
}

std::optional<std::string> ReplyReader::take_line(std::string_view& bytes) {
  const std::size_t end = bytes.find('\n');
  pending_ += bytes.substr(0, end);
  if (pending_.size() > longest_reply_line)
    throw off_protocol(fmt::format("wrote a line of more than {} bytes", longest_reply_line));
  bytes.remove_prefix(end == std::string_view::npos ? bytes.size() : end + 1);
  if (end == std::string_view::npos) return std::nullopt;
  if (pending_.ends_with('\r')) pending_.pop_back();
  return std::exchange(pending_, {});
}

void ReplyReader::read_greeting(std::string_view bytes, Greeting& greeting) {
  constexpr std::size_t most_files = 10000;
  const std::string ready = fmt::format("ready {}", protocol_version);
  while (!bytes.empty()) {
    if (greeting.is_complete) throw too_many_answers();
    const std::optional<std::string> line = take_line(bytes);
    if (!line) return;
    const std::vector<std::string> words = words_in_line(*line);
    if (line->starts_with("file ") && greeting.files.size() < most_files) {
      greeting.files.push_back(line->substr(line->find(' ') + 1));
    } else if (!words.empty() && words[0] == "takes" && !greeting.types) {
      try {
        greeting.types = mapped(std::span(words).subspan(1), ParameterType::read);
      } catch (const text::Refusal& refusal) {
        throw text::Refusal("says what it takes, but " + refusal.parts().cause,
                            refusal.parts().cure);
      }
    } else if (text::joined(words, " ") == ready) {
      greeting.is_complete = true;
    } else {
      throw off_protocol(fmt::format("wrote {} in place of '{}'", quoted_output(*line), ready));
    }
  }
}

void ReplyReader::read_numbers(std::string_view bytes, std::size_t wanted,
                               formula::Returns& returns) {
  while (!bytes.empty()) {
    if (returns.size() >= wanted) throw too_many_answers();
    if (raw_left_ > 0) {
      take_raw(bytes, returns);
    } else if (const std::optional<std::string> line = take_line(bytes)) {
      read_number_line(*line, wanted - returns.size(), returns);
    }
  }
}

void ReplyReader::read_number_line(const std::string& line, std::size_t room,
                                   formula::Returns& returns) {
  if (const std::optional<Integer> number = Integer::parse(line)) {
    if (bit_length(*number) <= limits::integer_bits) return returns.add(*number);
    throw text::Refusal(fmt::format("returned more than {} bits", limits::integer_bits),
                        "Reduce the value in the code.");
  }
  const std::vector<std::string> words = words_in_line(line);
  if (words.size() != 3 || words[0] != "raw") {
    throw text::Refusal("returned " + quoted_output(line), "It must return a whole number.");
  }
  const std::optional<Integer> count = Integer::parse(words[2]);
  const std::optional<Integer> bits = Integer::parse(words[1].substr(1));
  if (!text::is_any_at(words[1], 0, "ui") || !bits || *bits < 8 || *bits > 128 ||
      !is_power_of_two(*bits) || !count || *count < 0)
    throw off_protocol("wrote " + quoted_output(line));
  if (*count > room) throw too_many_answers();
  raw_left_ = wrap64(*count);
  raw_width_ = wrap64(*bits) / 8;
  is_raw_signed_ = words[1][0] == 'i';
}

void ReplyReader::take_raw(std::string_view& bytes, formula::Returns& returns) {
  const bool is_split = !pending_.empty() || bytes.size() < raw_width_;
  const std::string_view taken =
      bytes.substr(0, is_split ? raw_width_ - pending_.size()
                               : std::min(raw_left_, bytes.size() / raw_width_) * raw_width_);
  bytes.remove_prefix(taken.size());
  if (!is_split) return add_raw(taken, returns);
  pending_ += taken;
  if (pending_.size() == raw_width_) add_raw(std::exchange(pending_, {}), returns);
}

void ReplyReader::add_raw(std::string_view bytes, formula::Returns& returns) {
  raw_left_ -= bytes.size() / raw_width_;
  switch (raw_width_) {
    case 1: return add_words<std::uint8_t>(bytes, is_raw_signed_, returns);
    case 2: return add_words<std::uint16_t>(bytes, is_raw_signed_, returns);
    case 4: return add_words<std::uint32_t>(bytes, is_raw_signed_, returns);
    case 8: return add_words<std::uint64_t>(bytes, is_raw_signed_, returns);
    default: return add_words<Uint128>(bytes, is_raw_signed_, returns);
  }
}

}  // namespace hashproof::code
