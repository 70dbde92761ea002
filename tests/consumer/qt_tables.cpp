// Qt's tables as they stand, and with their erase named.
#include <QHash>
#include <QSet>
#include <hashproof/gtest.hpp>

template <>
struct hashproof::TableTraits<QHash<short, int>> {
  static bool erase(auto& table, const auto& key) { return table.remove(key); }
  static TableOptions options() { return {.require = {Law::Iteration, Law::Churn}}; }
};

INSTANTIATE_HASH_TABLE_LAWS(Qt, QHash<int, int>, QHash<short, int>, QSet<int>);
