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
      return answer_of([&] { return table.emplace(key, std::move(value)); });
    }
  } else if constexpr (Can::emplaces) {
    if (call.verb == Verb::Emplace) return answer_of([&] { return table.emplace(key); });
  }
  if constexpr (Can::tries_emplace) {
    if (call.verb == Verb::TryEmplace) {
      return answer_of([&] { return table.try_emplace(key, std::move(value)); });
    }
  }
  if constexpr (Can::assigns) {
    if (call.verb == Verb::InsertOrAssign) {
      return answer_of([&] { return table.insert_or_assign(key, std::move(value)); });
    }
  }
  if constexpr (Can::subscripts) {
    if (call.verb == Verb::Subscript) return answer_of([&] { table[key] = std::move(value); });
  }
  if constexpr (Can::inserts_entry) {
    return answer_of([&] { return table.insert(Entry(std::move(key), std::move(value))); });
  } else if constexpr (Can::inserts_two) {
    return answer_of([&] { return table.insert(key, std::move(value)); });
  } else if constexpr (Can::inserts_key) {
    return answer_of([&] { return table.insert(std::move(key)); });
  } else {
    return Answer::None;
  }
}

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::insert_copy([[maybe_unused]] Table& table, const Call& call) {
  [[maybe_unused]] const Entry entry(Keys::make(call.argument), Values::make(call.value));
  if constexpr (Can::copies_elements && Can::inserts_entry) {
    return answer_of([&] { return table.insert(entry); });
  } else if constexpr (Can::copies_elements && Can::inserts_two) {
    return answer_of([&] { return table.insert(entry.first, entry.second); });
  } else if constexpr (Can::copies_elements && Can::inserts_key) {
    return answer_of([&] { return table.insert(entry.first); });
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
    if (call.verb == verb) answer = answer_of(action);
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
        return answer_of([&] { return table.try_emplace(key, value); });
      } else {
        return answer_of([&] { return table.insert(key, value); });
      }
    };
    const auto found = table.find(Keys::make(call.value));
    if constexpr (!Can::finds_entry) {
      return pass(*found);
    } else if constexpr (HasFirstAndSecond<decltype(*found), K, V>) {
      return pass((*found).second);
    } else {
      const auto& [stored_key, value] = *found;
      return pass(value);
    }
  } else {
    return Answer::None;
  }
}

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::on_key(Table& table, const Call& call) {
  const K key = Keys::make(call.argument);
  if constexpr (Can::erases) {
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
  return yes_if(contains(table, key));
}

template <class Table, class Traits>
Answer TypedDriver<Table, Traits>::reshape([[maybe_unused]] Table& table,
                                           [[maybe_unused]] const Call& call) {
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
Answer TypedDriver<Table, Traits>::transfer(Owned<Table>& owner, [[maybe_unused]] Table& other,
                                            Verb verb) {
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
      const Owned<Table> aside(new Table(std::as_const(table)));
    }
    if (verb == Verb::CopyConstruct) owner.replace_by(new Table(std::as_const(other)));
  }
  if constexpr (Can::move_constructs) {
    if (verb == Verb::MoveConstruct) owner.replace_by(new Table(std::move(other)));
  }
  if (verb == Verb::Renew) owner.replace_by(fresh());
  return Answer::None;
}

}  // namespace hashproof::detail
