#include "generators/source.hpp"

namespace evenkeel::generators {
namespace {

std::vector<Machine> tight_machines(std::uint32_t classes) {
  std::vector<Machine> machines{{"shared"}};
  for (std::uint32_t at = 0; at < classes; ++at) {
    machines.push_back({"own-" + std::to_string(1U << at)});
  }
  return machines;
}

/// The example of the paper's section 3. With k classes, of sizes 1, 2, 4 and so on, each has
/// volume 2^k and may use its own machine or the shared one. Balancing each class by itself puts
/// k 2^(k-1) on the shared machine, where 2^k would do.
///
/// The smallest jobs come first: they raise the count of jobs, and with it the range of sizes that
/// `loglog` treats as big, before the bound has grown.
class TightSource : public Source {
 public:
  explicit TightSource(const Settings& given)
      : Source(given, tight_machines(given.classes), (std::uint64_t{2} << given.classes) - 2) {}

  Event next(const Balancer* /*opponent*/) override {
    const std::uint32_t size_class = volume_ >> settings().classes;
    const std::uint32_t size = 1U << size_class;
    volume_ += size;
    Submit job = job_of_size(size);
    job.eligible = std::vector{machines().front().id, machines()[size_class + 1].id};
    return job;
  }

 private:
  std::uint32_t volume_ = 0;
};

}  // namespace

std::unique_ptr<Source> make_tight(const Settings& settings) {
  return std::make_unique<TightSource>(settings);
}

}  // namespace evenkeel::generators
