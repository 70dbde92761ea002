"""table.py with a planted fault: erase leaves no tombstone."""
from table import EMPTY, TOMBSTONE, Table, serve


class FaultyTable(Table):
    def erase(self, key: int) -> bool:
        erased = super().erase(key)
        self.slots = [EMPTY if slot == TOMBSTONE else slot for slot in self.slots]
        return erased


serve(FaultyTable())
