#include "patches.hpp"

#include <algorithm>
#include <vector>

#include "../../run/workers.hpp"

namespace hashproof {

void for_each_patch(const Job& job, const Tile& tile, TileSize size, std::uint64_t chunks,
                    const std::function<void(const Patch&)>& count) {
  const Band firsts = job.first_keys(tile.first);
  const Band seconds = {tile.second.begin, tile.second.end};
  const std::uint64_t lefts = parts_of(firsts.size(), size.first);
  // Patches are numbered column by column. ends[c] is the number after those of column c.
  std::vector<std::uint64_t> ends;
  for (std::uint64_t column = 0, rows = 0; column * size.second < seconds.size(); ++column) {
    const std::uint64_t end = seconds.part(column, size.second).end;
    while (rows < lefts && firsts.key(firsts.part(rows, size.first).first) + 1 < end) ++rows;
    ends.push_back((ends.empty() ? 0 : ends.back()) + rows);
  }
  const std::uint64_t patches = ends.back();
  const double chunk_share =
      1 / std::max(1.0, static_cast<double>(patches) * static_cast<double>(chunks));
  // With few patches, the threads share the chunks of each patch instead.
  const bool shares_chunks = patches < 8 * job.threads && chunks > patches;
  run_workers(shares_chunks ? 1 : job.threads, patches, [&](Tasks& tasks) {
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a call may change what it holds
    const auto own = count;
    while (const auto patch = tasks.next()) {
      const auto column =
          static_cast<std::uint64_t>(std::ranges::upper_bound(ends, *patch) - ends.begin());
      own({firsts.part(*patch - (column == 0 ? 0 : ends[column - 1]), size.first),
           seconds.part(column, size.second), shares_chunks ? job.threads : 1, chunk_share});
    }
  });
}

}  // namespace hashproof
