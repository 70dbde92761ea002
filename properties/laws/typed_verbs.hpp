#pragma once

#include "typed_driver.hpp"

// Each Verb as a call on the user's table. The laws ask only for those that it has.
namespace hashproof::detail {

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::insert(Table& table, const Call& call) {
  if (call.verb == Verb::InsertAlias) return insert_alias(table, call);
  if (call.verb == Verb::InsertCopy) return insert_copy(table, call);
  // Only a Tracked copy can throw, so other values are spared these forms.
  if constexpr (std::same_as<V, Tracked>) {
    if (Answer answer = Answer::None; call.copies && emplace_copy(table, call, answer))
      return answer;
  }
  K key = Keys::make(call.argument);
  [[maybe_unused]] V value = Values::make(call.value);
  if constexpr (Can::emplaces && Can::is_map) {
    if (call.verb == Verb::Emplace) {
      return answer_of_insert(table, call, [&] { return table.emplace(key, std::move(value)); });
    }
  } else if constexpr (Can::emplaces) {
    if (call.verb == Verb::Emplace)
      return answer_of_insert(table, call, [&] { return table.emplace(key); });
  }
  if constexpr (Can::tries_emplace) {
    if (call.verb == Verb::TryEmplace) {
      return answer_of_insert(table, call,
                              [&] { return table.try_emplace(key, std::move(value)); });
    }
  }
  if constexpr (Can::assigns) {
    if (call.verb == Verb::InsertOrAssign) {
      return answer_of_insert(table, call,
                              [&] { return table.insert_or_assign(key, std::move(value)); });
    }
  }
  if constexpr (Can::subscripts) {
    if (call.verb == Verb::Subscript) return answer_of([&] { table[key] = std::move(value); });
  }
  if constexpr (Can::inserts_entry) {
    return answer_of_insert(table, call,
                            [&] { return table.insert(Entry(std::move(key), std::move(value))); });
  } else if constexpr (Can::inserts_two) {
    return answer_of_insert(table, call, [&] { return table.insert(key, std::move(value)); });
  } else if constexpr (Can::inserts_key) {
    return answer_of_insert(table, call, [&] { return table.insert(std::move(key)); });
  } else {
    return Answer::None;
  }
}

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::insert_copy([[maybe_unused]] Table& table, const Call& call) {
  [[maybe_unused]] const Entry entry(Keys::make(call.argument), Values::make(call.value));
  if constexpr (Can::copies_elements && Can::inserts_entry) {
    return answer_of_insert(table, call, [&] { return table.insert(entry); });
  } else if constexpr (Can::copies_elements && Can::inserts_two) {
    return answer_of_insert(table, call, [&] { return table.insert(entry.first, entry.second); });
  } else if constexpr (Can::copies_elements && Can::inserts_key) {
    return answer_of_insert(table, call, [&] { return table.insert(entry.first); });
  } else {
    return Answer::None;
  }
}

template <class Table, class Traits>
bool TypedDriver<Table, Traits>::emplace_copy([[maybe_unused]] Table& table, const Call& call,
                                              Answer& answer) {
  [[maybe_unused]] K key = Keys::make(call.argument);
  [[maybe_unused]] const V value = Values::make(call.value);
  [[maybe_unused]] const auto perform_if = [&](Verb verb, const auto& action) {
    if (call.verb == verb) answer = answer_of_insert(table, call, action);
    return call.verb == verb;
  };
  if constexpr (requires { table.emplace(key, value); }) {
    if (perform_if(Verb::Emplace, [&] { return table.emplace(key, value); })) return true;
  }
  if constexpr (requires { table.try_emplace(key, value); }) {
    if (perform_if(Verb::TryEmplace, [&] { return table.try_emplace(key, value); })) return true;
  }
  if constexpr (requires { table.insert_or_assign(key, value); }) {
    if (perform_if(Verb::InsertOrAssign, [&] { return table.insert_or_assign(key, value); }))
      return true;
  }
  return false;
}

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::insert_alias([[maybe_unused]] Table& table,
                                                [[maybe_unused]] const Call& call) {
  if constexpr (Can::inserts_alias) {
    const K key = Keys::make(call.argument);
    const auto pass = [&](const V& value) {
      if constexpr (Can::tries_emplace) {
        return answer_of_insert(table, call, [&] { return table.try_emplace(key, value); });
      } else {
        return answer_of_insert(table, call, [&] { return table.insert(key, value); });
      }
    };
    auto found = table.find(Keys::make(call.value));
    if constexpr (Can::finds_entry) {
      return read_entry<K, V>(found,
                              [&](const K& /*stored*/, const V& value) { return pass(value); });
    } else {
      return pass(*found);
    }
  } else {
    return Answer::None;
  }
}

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::on_key(Table& table, const Call& call) {
  const K key = Keys::make(call.argument);
  if constexpr (Can::erases_by_traits) {
    if (call.verb == Verb::Erase) return answer_of([&] { return Traits::erase(table, key); });
  } else if constexpr (Can::erases) {
    if (call.verb == Verb::Erase) return answer_of([&] { return table.erase(key); }, true);
  }
  if constexpr (Can::erases_found) {
    if (call.verb == Verb::EraseFound) {
      const auto found = table.find(key);
      if (is_miss(table, found)) return Answer::No;
      table.erase(found);
      return Answer::Yes;
    }
  }
  if constexpr (Can::extracts) {
    if (call.verb == Verb::Extract) return yes_if(!table.extract(key).empty());
  }
  return yes_if(contains(table, key));
}

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::move_node([[maybe_unused]] Table& table,
                                             [[maybe_unused]] Table& other,
                                             [[maybe_unused]] const Call& call) {
  if constexpr (Can::moves_nodes) {
    auto node = table.extract(Keys::make(call.argument));
    [[maybe_unused]] const bool has_entry = !node.empty();
    auto result = other.insert(std::move(node));
    if constexpr (requires { result.position; }) {
      if (has_entry && is_at_other_key(other, result.position, call)) return Answer::WrongPosition;
    }
    if constexpr (requires { result.node.empty(); }) {
      if (result.node.empty() == (has_entry && !result.inserted)) return Answer::WrongNode;
    }
    return yes_if(result.inserted);
  } else {
    return Answer::None;
  }
}

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::reshape([[maybe_unused]] Table& table,
                                           [[maybe_unused]] const Call& call) {
  if constexpr (Can::limits_load) {
    if (call.verb == Verb::MaxLoadFactor) {
      static_cast<void>(table.max_load_factor(static_cast<float>(call.argument) / 100));
    }
  }
  if constexpr (Can::reserves) {
    if (call.verb == Verb::Reserve) static_cast<void>(table.reserve(call.argument));
  }
  if constexpr (Can::rehashes) {
    if (call.verb == Verb::Rehash) static_cast<void>(table.rehash(call.argument));
  }
  if constexpr (Can::clears) {
    if (call.verb == Verb::Clear) table.clear();
  }
  return Answer::None;
}

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::transfer(std::unique_ptr<Table>& owner,
                                            [[maybe_unused]] Table& other, Verb verb) {
  [[maybe_unused]] Table& table = *owner;
  if constexpr (Can::copy_assigns) {
    if (verb == Verb::SelfAssign) table = std::as_const(*owner);
    if (verb == Verb::CopyAssign) table = std::as_const(other);
  }
  if constexpr (requires { table.swap(other); }) {
    if (verb == Verb::Swap) table.swap(other);
  } else if constexpr (Can::swaps) {
    using std::swap;
    if (verb == Verb::Swap) swap(table, other);
  }
  if constexpr (Can::compares) {
    if (verb == Verb::Compare) return yes_if(table == other);
  }
  if constexpr (Can::move_assigns) {
    if (verb == Verb::MoveAssign) return answer_of([&] { table = std::move(other); });
  }
  if constexpr (Can::copy_constructs) {
    if (verb == Verb::CopyAside) {
      const auto aside = std::make_unique<Table>(std::as_const(table));
    }
    if (verb == Verb::CopyConstruct) owner = std::make_unique<Table>(std::as_const(other));
  }
  if constexpr (Can::move_constructs) {
    if (verb == Verb::MoveConstruct) owner = std::make_unique<Table>(std::move(other));
  }
  if (verb == Verb::Renew) owner = fresh();
  return Answer::None;
}

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::unite([[maybe_unused]] Table& table,
                                         [[maybe_unused]] Table& other,
                                         [[maybe_unused]] Verb verb) {
  if constexpr (Can::inserts_range) {
    if (verb == Verb::InsertRange) table.insert(other.begin(), other.end());
  }
  if constexpr (Can::inserts_any_range) {
    if (verb == Verb::InsertRepeats) {
      typename Can::Entries entries;
      for (int pass = 0; pass < 2; ++pass) {
        for (auto at = other.begin(); at != other.end(); ++at)
          read_entry<K, V>(at, [&](const auto&... parts) { entries.emplace_back(parts...); });
      }
      table.insert(entries.cbegin(), entries.cend());
    }
  }
  if constexpr (Can::merges) {
    if (verb == Verb::Merge) table.merge(other);
  }
  return Answer::None;
}

template <class Table, class Traits>
void TypedDriver<Table, Traits>::erase_while_iterating([[maybe_unused]] Table& table,
                                                       [[maybe_unused]] const Lister& meet) {
  if constexpr (Can::erases_at) {
    for (auto at = table.begin(); at != table.end();) {
      if (!read_entry<K, V>(at, meet)) {
        ++at;
      } else if constexpr (requires { at = table.erase(at); }) {
        at = table.erase(at);
      } else {
        const auto doomed = at;
        ++at;
        table.erase(doomed);
      }
    }
  }
}

/// It meets the entries after the range from the iterator that erase() returns, if there is one.
template <class Table, class Traits>
void TypedDriver<Table, Traits>::erase_range([[maybe_unused]] Table& table,
                                             [[maybe_unused]] const Call& call,
                                             [[maybe_unused]] const Lister& meet) {
  if constexpr (Can::erases_range) {
    using Iterator = decltype(table.begin());
    const auto after = [&](Iterator at, std::uint64_t count) {
      for (; count > 0 && at != table.end(); --count, ++at) read_entry<K, V>(at, meet);
      return at;
    };
    const Iterator first = after(table.begin(), call.argument);
    const Iterator last = after(first, call.value - call.argument);
    if constexpr (std::convertible_to<decltype(table.erase(first, last)), Iterator>) {
      after(table.erase(first, last), UINT64_MAX);
    } else {
      after(last, UINT64_MAX);
      table.erase(first, last);
    }
  }
}

template <class Table, class Traits>
std::size_t TypedDriver<Table, Traits>::erase_by_predicate([[maybe_unused]] Table& table,
                                                           [[maybe_unused]] const Lister& meet) {
  if constexpr (Can::has_member_erase_if) {
    return count_of([&] { return table.erase_if(Predicate{meet}); });
  } else if constexpr (Can::erases_if) {
    return count_of([&] { return erase_if(table, Predicate{meet}); });
  } else {
    return SIZE_MAX;
  }
}

}  // namespace hashproof::detail
