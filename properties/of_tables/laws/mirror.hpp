#pragma once

#include <array>
#include <map>
#include <memory>

#include "referee.hpp"

namespace hashproof::laws {

/// Thrown at the first difference. It is no std::exception, so the table cannot catch it as one.
struct Foul {
  std::string description;
};

using Contents = std::map<std::uint64_t, std::uint64_t>;

template <class Meet>
class VisitorOf final : public detail::Visitor {
 public:
  explicit VisitorOf(Meet meet) : meet_(std::move(meet)) {}
  bool meet(detail::Numbered entry) override { return meet_(entry); }

 private:
  Meet meet_;
};

bool agrees(const detail::Numbered& entry, std::uint64_t key, std::uint64_t value);

/// Throws a Foul if a Tracked was used that did not live.
void require_no_misuse();

/// The user's two tables, each beside its model. The comparisons throw a Foul.
class Mirror {
 public:
  Mirror(const Candidate& candidate, const Script& script, Pulse& pulse);

  void construct_tables();
  void destroy_tables() { driver_.reset(); }
  /// The destructor of a broken table might crash, and hide what was found. The tables stay
  /// reachable, so that a leak checker does not report them.
  void abandon_tables();

  /// For one call, which the pulse counts.
  detail::Driver& driver();
  std::optional<detail::Numbered> lookup(std::size_t table, std::uint64_t key);
  Contents& model(std::size_t table) { return models_[table]; }
  /// Values are the numbers below this.
  std::size_t value_count() const { return values_.size(); }

  /// The latest keys are looked up also where they should be absent.
  void note_key(std::uint64_t key);
  void compare_key(std::size_t table, std::uint64_t key);
  void compare_size(std::size_t table);
  void compare_all(std::size_t table);

 private:
  void compare_listing(std::size_t table);

  const Candidate* candidate_;
  const TableType* type_;
  Pulse* pulse_;
  std::vector<std::uint64_t> keys_, values_;
  int assertions_;
  std::unique_ptr<detail::Driver> driver_;
  std::array<Contents, 2> models_;
  std::vector<std::uint64_t> recent_;
  std::vector<std::uint64_t> listed_;
  std::uint64_t calls_ = pulse_->calls;
};

}  // namespace hashproof::laws
