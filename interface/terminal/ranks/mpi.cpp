#include <mpi.h>

#include <cstdlib>
#include <numeric>
#include <sstream>

#include "../../../families/error.hpp"
#include "team.hpp"

namespace hashproof::interface {
namespace {

// Leads the last message of a rank. All ranks see it in the same round, so none waits for another.
constexpr char leaving_mark = '!';

class MpiTeam : public Team {
 public:
  MpiTeam() {
    int threading = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  MpiTeam(const MpiTeam&) = delete;
  MpiTeam& operator=(const MpiTeam&) = delete;
  ~MpiTeam() override {
    MpiTeam::leave("");
    MPI_Finalize();
  }

  std::size_t rank() const override { return static_cast<std::size_t>(rank_); }
  std::size_t size() const override { return static_cast<std::size_t>(size_); }

  std::vector<Message> exchange(const Message& own) override {
    std::string text;
    for (const Integer& number : own) text += number.to_string() + " ";
    std::vector<Message> messages;
    for (const std::string& other : gathered(text)) {
      if (other.starts_with(leaving_mark)) {
        has_ended_ = true;
        if (other.size() > 1) throw InvalidInput(other.substr(1));
        throw OutOfReach("rank " + std::to_string(messages.size()) + " could not finish its tiles");
      }
      std::istringstream words(other);
      Message& message = messages.emplace_back();
      for (std::string word; words >> word;) message.push_back(*Integer::parse(word));
    }
    return messages;
  }

  void leave(std::string_view refusal) override {
    if (!std::exchange(has_ended_, true)) gathered(leaving_mark + std::string(refusal));
  }

 private:
  std::vector<std::string> gathered(const std::string& own) const {
    const int length = static_cast<int>(own.size());
    std::vector<int> lengths(size());
    MPI_Allgather(&length, 1, MPI_INT, lengths.data(), 1, MPI_INT, MPI_COMM_WORLD);
    std::vector<int> starts(size() + 1);
    std::partial_sum(lengths.begin(), lengths.end(), starts.begin() + 1);
    std::string all(static_cast<std::size_t>(starts.back()), ' ');
    MPI_Allgatherv(own.data(), length, MPI_CHAR, all.data(), lengths.data(), starts.data(),
                   MPI_CHAR, MPI_COMM_WORLD);
    std::vector<std::string> texts;
    for (std::size_t rank = 0; rank < size(); ++rank)
      texts.emplace_back(all.begin() + starts[rank], all.begin() + starts[rank + 1]);
    return texts;
  }

  int rank_ = 0;
  int size_ = 1;
  bool has_ended_ = false;
};

}  // namespace

std::unique_ptr<Team> join_team(std::ostream& /*messages*/) {
  // Starting MPI takes far longer than a small check, so only a launcher's mark does it.
  for (const char* const mark : {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_SIZE"}) {
    if (std::getenv(mark) != nullptr) return std::make_unique<MpiTeam>();
  }
  return nullptr;
}

}  // namespace hashproof::interface
