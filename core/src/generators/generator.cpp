#include <utility>

#include "evenkeel/generators.hpp"
#include "generators/catalog.hpp"

namespace evenkeel {

class Generator::Impl {
 public:
  explicit Impl(const GeneratorOptions& options) {
    const generators::Family& family = generators::find_family(options.family);
    source_ = family.make(generators::settle(options, family.info));
  }

  [[nodiscard]] const generators::Source& source() const { return *source_; }

  std::optional<Event> next(const Balancer* opponent) {
    if (given_ == source_->event_count()) return std::nullopt;
    std::optional<Event> event = source_->next(opponent);
    ++given_;
    return event;
  }

 private:
  std::unique_ptr<generators::Source> source_;
  std::uint64_t given_ = 0;
};

Generator::Generator(const GeneratorOptions& options) : impl_(std::make_unique<Impl>(options)) {}
Generator::Generator(Generator&& other) noexcept = default;
Generator& Generator::operator=(Generator&& other) noexcept = default;
Generator::~Generator() = default;

const std::vector<Machine>& Generator::machines() const {
  return impl_->source().machines();
}

std::uint64_t Generator::event_count() const {
  return impl_->source().event_count();
}

std::optional<Event> Generator::next() {
  return impl_->next(nullptr);
}

std::optional<Event> Generator::next(const Balancer& opponent) {
  return impl_->next(&opponent);
}

Workload generate(const GeneratorOptions& options) {
  Generator generator(options);
  Workload workload{generator.machines()};
  while (std::optional<Event> event = generator.next()) {
    workload.events.push_back(std::move(*event));
  }
  return workload;
}

Workload generate(const GeneratorOptions& options, const Options& opponent) {
  if (!generators::find_family(options.family).info.adaptive) return generate(options);
  Generator generator(options);
  Workload workload{generator.machines()};
  Balancer balancer(workload.machines, opponent);
  while (std::optional<Event> event = generator.next(balancer)) {
    balancer.apply(*event);
    workload.events.push_back(std::move(*event));
  }
  return workload;
}

}  // namespace evenkeel
