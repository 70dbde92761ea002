// Each table lacks one thing, and the compiler is to say so in one error.
#include <hashproof/table_laws.hpp>

template <class K>
struct Set {
  using key_type = K;
  bool insert(K key);
  bool contains(K key) const;
  std::size_t size() const;
};

struct Point {};
struct NoKeyType {};
struct NoConstructor : Set<int> {
  explicit NoConstructor(int slots);
};
struct NoSize : Set<int> {
  void size(int) = delete;
};
struct NoInsert : Set<int> {
  void insert() = delete;
};
struct NoLookup : Set<int> {
  void contains() = delete;
  Point find(int key);
};
struct NoValues : Set<int> {
  using mapped_type = NoConstructor;
};
struct OddCheck : Set<int> {
  int check_invariants() const;
};

template <class... Tables>
bool pass() {
  return (hashproof::check_table<Tables>().passed() && ...);
}

const bool passed =
    pass<NoKeyType, Set<Point>, NoValues, NoConstructor, NoSize, NoInsert, NoLookup, OddCheck>();
