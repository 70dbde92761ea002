// Stands in for the code that calls RapidCheck and libzip, which are not built for the page.

#include "../../../families/unavailable.hpp"
#include "../../../proofs/homework/class/zip.hpp"
#include "../../../properties/of_tables/random/random_stress.hpp"

namespace hashproof {

stress::Findings stress::run_random(const SubjectMaker& /*make*/, const Shape& /*shape*/,
                                    int /*cases*/, std::uint64_t /*seed*/, Observer* /*observer*/) {
  throw Unavailable("RapidCheck");
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the real one keeps the bytes
std::vector<homework::StoredFile> homework::files_in_zip(std::string /*bytes*/,
                                                         const std::string& /*origin*/) {
  throw Unavailable("libzip");
}

std::string homework::zip_archive(const std::vector<ZipEntry>& /*entries*/) {
  throw Unavailable("libzip");
}

}  // namespace hashproof
