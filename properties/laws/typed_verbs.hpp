#pragma once

#include "typed_driver.hpp"

// Each Verb as a call on the user's table. The laws ask only for those that it has.
namespace hashproof::detail {

template <class Table, class Traits>
std::optional<bool> TypedDriver<Table, Traits>::insert(Table& table, const Call& call) {
  if (call.verb >= Verb::InsertCopy) return insert_copy(table, call);
  K key = Keys::make(call.argument);
  [[maybe_unused]] V value = Values::make(call.value);
  if constexpr (emplaces && is_map) {
    if (call.verb == Verb::Emplace) {
      return answer_of([&] { return table.emplace(key, std::move(value)); });
    }
  } else if constexpr (emplaces) {
    if (call.verb == Verb::Emplace) return answer_of([&] { return table.emplace(key); });
  }
  if constexpr (tries_emplace) {
    if (call.verb == Verb::TryEmplace) {
      return answer_of([&] { return table.try_emplace(key, std::move(value)); });
    }
  }
  if constexpr (assigns) {
    if (call.verb == Verb::InsertOrAssign) {
      return answer_of([&] { return table.insert_or_assign(key, std::move(value)); });
    }
  }
  if constexpr (subscripts) {
    if (call.verb == Verb::Subscript) return answer_of([&] { table[key] = std::move(value); });
  }
  if constexpr (inserts_entry) {
    return answer_of([&] { return table.insert(Entry(std::move(key), std::move(value))); });
  } else if constexpr (inserts_two) {
    return answer_of([&] { return table.insert(key, std::move(value)); });
  } else if constexpr (inserts_key) {
    return answer_of([&] { return table.insert(std::move(key)); });
  } else {
    return std::nullopt;
  }
}

template <class Table, class Traits>
std::optional<bool> TypedDriver<Table, Traits>::insert_copy([[maybe_unused]] Table& table,
                                                            const Call& call) {
  [[maybe_unused]] const Entry entry(Keys::make(call.argument), Values::make(call.value));
  if constexpr (copies_elements && finds_value && (tries_emplace || inserts_two)) {
    if (call.verb == Verb::InsertAlias) {
      const auto found = table.find(Keys::make(call.value));
      const auto pass = [&](const V& value) {
        if constexpr (tries_emplace) {
          return answer_of([&] { return table.try_emplace(entry.first, value); });
        } else {
          return answer_of([&] { return table.insert(entry.first, value); });
        }
      };
      if constexpr (finds_iterator) {
        const auto& [key, value] = *found;
        return pass(value);
      } else {
        return pass(*found);
      }
    }
  }
  if constexpr (copies_elements && inserts_entry) {
    return answer_of([&] { return table.insert(entry); });
  } else if constexpr (copies_elements && inserts_two) {
    return answer_of([&] { return table.insert(entry.first, entry.second); });
  } else if constexpr (copies_elements && inserts_key) {
    return answer_of([&] { return table.insert(entry.first); });
  } else {
    return std::nullopt;
  }
}

template <class Table, class Traits>
std::optional<bool> TypedDriver<Table, Traits>::on_key(Table& table, const Call& call) {
  const K key = Keys::make(call.argument);
  if constexpr (erases) {
    if (call.verb == Verb::Erase) return answer_of([&] { return table.erase(key); }, true);
  }
  if constexpr (erases_at && finds_iterator) {
    if (call.verb == Verb::EraseFound) {
      const auto found = table.find(key);
      if (found == table.end()) return false;
      table.erase(found);
      return true;
    }
  }
  return contains(table, key);
}

template <class Table, class Traits>
std::optional<bool> TypedDriver<Table, Traits>::reshape([[maybe_unused]] Table& table,
                                                        [[maybe_unused]] const Call& call) {
  if constexpr (reserves) {
    if (call.verb == Verb::Reserve) static_cast<void>(table.reserve(call.argument));
  }
  if constexpr (rehashes) {
    if (call.verb == Verb::Rehash) static_cast<void>(table.rehash(call.argument));
  }
  if constexpr (clears) {
    if (call.verb == Verb::Clear) table.clear();
  }
  return std::nullopt;
}

template <class Table, class Traits>
std::optional<bool> TypedDriver<Table, Traits>::transfer(std::unique_ptr<Table>& table,
                                                         [[maybe_unused]] Table& other, Verb verb) {
  if (verb == Verb::Renew) table = fresh();
  if constexpr (copy_assigns) {
    if (verb == Verb::SelfAssign) *table = std::as_const(*table);
    if (verb == Verb::CopyAssign) *table = std::as_const(other);
  }
  if constexpr (copy_constructs) {
    if (verb == Verb::CopyAside) std::make_unique<Table>(std::as_const(*table)).reset();
    if (verb == Verb::CopyConstruct) table = std::make_unique<Table>(std::as_const(other));
  }
  if constexpr (requires { table->swap(other); }) {
    if (verb == Verb::Swap) table->swap(other);
  } else if constexpr (swaps) {
    using std::swap;
    if (verb == Verb::Swap) swap(*table, other);
  }
  if constexpr (compares) {
    if (verb == Verb::Compare) return *table == other;
  }
  if constexpr (move_assigns) {
    if (verb == Verb::MoveAssign) return answer_of([&] { *table = std::move(other); });
  }
  if constexpr (move_constructs) {
    if (verb == Verb::MoveConstruct) table = std::make_unique<Table>(std::move(other));
  }
  return std::nullopt;
}

}  // namespace hashproof::detail
