#include "table_source.hpp"

#include <algorithm>

#include "../../lists.hpp"
#include "../../numbers/arithmetic.hpp"
#include "../../text/delimited.hpp"
#include "../../text/unicode.hpp"

namespace hashproof {

class TableSource::Evaluator : public BlockEvaluator {
 public:
  Evaluator(const Table& table, Coding coding)
      : table_(&table), coding_(std::move(coding)), codes_(coding_.limbs() * block_size) {}

  void select(std::uint64_t first_function, std::size_t count) override {
    first_ = first_function;
    count_ = count;
  }

  const std::uint32_t* evaluate(std::uint64_t key) override {
    const std::uint32_t* row = &table_->codes[(key * table_->function_names.size()) + first_];
    if (coding_.origin == table_->first_bucket) {
      std::copy_n(row, count_, codes_.begin());
    } else {
      for (std::size_t i = 0; i < count_; ++i)
        coding_.encode(table_->first_bucket + row[i], &codes_[i]);
    }
    return codes_.data();
  }

 private:
  const Table* table_;
  Coding coding_;
  std::vector<std::uint32_t> codes_;
  std::uint64_t first_ = 0;
  std::size_t count_ = 0;
};

TableSource::TableSource(Table table, const text::Warnings& warnings)
    : table_(std::make_shared<const Table>(std::move(table))),
      whole_(table_),
      keys_(formula::Domain::progression(0, 1, table_->keys.size())),
      functions_(formula::Domain::progression(0, 1, table_->function_names.size())) {
  shape_ = {table_->keys.size(), table_->function_names.size(), table_->buckets,
            table_->first_bucket};
  warnings_ = warnings;
}

std::string TableSource::text() const {
  const std::size_t functions = table_->function_names.size();
  std::string csv = "h";
  for (const Key& key : table_->keys) csv += "," + text::csv_cell(key.to_string());
  for (std::size_t function = 0; function < functions; ++function) {
    csv += "\n" + text::csv_cell(table_->function_names[function]);
    for (std::size_t key = 0; key < table_->keys.size(); ++key) {
      csv += ',';
      csv += (table_->first_bucket + table_->codes[(key * functions) + function]).to_string();
    }
  }
  return csv + "\n";
}

Key TableSource::key(const Integer& index) const { return table_->keys[wrap64(index)]; }

std::optional<Integer> TableSource::find_key(const formula::Value& key) const {
  Key wanted;
  if (key.is_whole()) {
    wanted.value = key.whole();
  } else if (key.is_vector()) {
    std::string word;
    for (const formula::Value& entry : key.entries()) {
      constexpr int last_code_point = 0x10FFFF;
      if (!entry.is_whole() || entry.whole() < 0 || entry.whole() > last_code_point) return {};
      word += text::to_utf8(static_cast<char32_t>(wrap64(entry.whole())));
    }
    wanted.value = word;
  } else {
    return std::nullopt;
  }
  std::call_once(indexed_, [&] {
    for (std::size_t i = 0; i < table_->keys.size(); ++i)
      key_indices_.emplace(identity(table_->keys[i]), i);
  });
  const auto entry = key_indices_.find(identity(wanted));
  return entry == key_indices_.end() ? std::nullopt : std::optional<Integer>(entry->second);
}

std::string TableSource::function_name(const Integer& index) const {
  return table_->function_names[wrap64(index)];
}

Integer TableSource::value(const Integer& key, const Integer& function) const {
  return table_->first_bucket +
         table_->codes[(wrap64(key) * table_->function_names.size()) + wrap64(function)];
}

Blocks TableSource::blocks(const Coding& coding) const {
  return {.evaluator = [this, coding] { return std::make_unique<Evaluator>(*table_, coding); },
          .value_cost = coding.origin == table_->first_bucket ? 1.0 : 30.0,
          .bytes = coding.limbs() * block_size * sizeof(std::uint32_t)};
}

std::optional<formula::Value> TableSource::constant(const std::string& name) const {
  formula::Value word = formula::Value::of_word(name);
  if (find_key(word)) return word;
  return name == "m" ? std::optional<formula::Value>(table_->buckets) : std::nullopt;
}

std::shared_ptr<const Source> TableSource::restricted(Members keys, Members functions) const {
  const formula::Domain key_part = keys ? formula::Domain::sequence(std::move(*keys)) : keys_;
  const formula::Domain function_part =
      functions ? formula::Domain::sequence(std::move(*functions)) : functions_;
  const auto positions = [](const formula::Domain& members) {
    return mapped(first_indices(wrap64(members.size())),
                  [&](std::size_t i) { return wrap64(members.at(i).whole()); });
  };
  const std::size_t row = whole_->function_names.size();
  const auto kept_functions = positions(function_part);
  Table table = {{}, {}, whole_->first_bucket, whole_->buckets, {}};
  for (const std::size_t function : kept_functions)
    table.function_names.push_back(whole_->function_names[function]);
  for (const std::size_t key : positions(key_part)) {
    table.keys.push_back(whole_->keys[key]);
    for (const std::size_t function : kept_functions)
      table.codes.push_back(whole_->codes[(key * row) + function]);
  }
  const auto part = std::make_shared<TableSource>(std::move(table), text::Warnings());
  part->whole_ = whole_;
  part->keys_ = key_part;
  part->functions_ = function_part;
  return part;
}

std::string identity(const Key& key) {
  const auto* word = std::get_if<std::string>(&key.value);
  return word != nullptr ? "'" + text::composed(*word) : key.to_string();
}

}  // namespace hashproof
