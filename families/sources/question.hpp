#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "../rational.hpp"
#include "../read.hpp"
#include "../syntax/calculation.hpp"
#include "source.hpp"

// Expressions that are read beside a family and may use its constants.
namespace hashproof {

/// The value of an expression without names, such as 2^64 or 1e9, if it is a whole number.
std::optional<Integer> read_whole_number(const std::string& expression);

/// The value of an expression in the family's constants and `buckets`. `origin` names its option.
formula::Value evaluate_beside(const Source& source, text::Document expression, Caret caret,
                               text::Warnings& warnings);

/// The same, refusing what is not a fraction of 0 or more.
Rational read_bound(const Source& source, text::Document expression, Caret caret,
                    text::Warnings& warnings);

/// The bytes of a text such as "hex:00ff". Nothing if it does not start so.
std::optional<formula::Value> read_hex_key(std::string_view typed);

/// A key of the family: a number, a vector or a word.
Key read_key(const Source& source, text::Document expression, Caret caret,
             text::Warnings& warnings);

/// Refuses what is no key of the family.
Integer index_of_key(const Source& source, const formula::Value& key);
std::vector<Integer> indices_of_keys(const Source& source, const std::vector<Key>& keys);

/// The parameters, `buckets` and the family's constants. It refers to both arguments.
syntax::Vocabulary vocabulary_of(const Source& source, const std::vector<NamedValue>& parameters,
                                 Caret caret);

/// No input can be tried here, so pasted code must be proven to agree with exact arithmetic.
/// The first so many names may have any value, and so may calls unless they all give buckets.
syntax::Calculation with_one_reading(syntax::Calculation calculation, const Source& source,
                                     std::size_t inputs, bool calls_give_buckets = true);

/// Refuses a value that is no fraction.
Rational as_fraction(const formula::Value& value, const text::Place& place);

}  // namespace hashproof
