"""A set of integers by linear probing, for: hashproof stress --program 'python3 table.py'"""
import sys

EMPTY, TOMBSTONE = -1, -2


class Table:
    def __init__(self) -> None:
        self.slots = [EMPTY] * 8
        self.keys = 0
        self.used = 0

    def locate(self, key: int) -> int:
        """The key's slot, or the empty slot that ends the search."""
        slot = key * 2654435761 % 4294967291 % len(self.slots)
        while self.slots[slot] not in (key, EMPTY):
            slot = (slot + 1) % len(self.slots)
        return slot

    def find(self, key: int) -> bool:
        return self.slots[self.locate(key)] == key

    def insert(self, key: int) -> bool:
        if self.find(key):
            return False
        if 2 * self.used >= len(self.slots):
            self.rebuild()
        self.slots[self.locate(key)] = key
        self.keys += 1
        self.used += 1
        return True

    def erase(self, key: int) -> bool:
        if not self.find(key):
            return False
        self.slots[self.locate(key)] = TOMBSTONE
        self.keys -= 1
        return True

    def size(self) -> int:
        return self.keys

    def rebuild(self) -> None:
        keys = [key for key in self.slots if key >= 0]
        self.slots = [EMPTY] * max(8, 4 * len(keys))
        self.used = len(keys)
        for key in keys:
            self.slots[self.locate(key)] = key


def serve(table: Table) -> None:
    for line in sys.stdin:
        verb, *key = line.split()
        print(int(getattr(table, verb)(*map(int, key))), flush=True)


if __name__ == "__main__":
    serve(Table())
