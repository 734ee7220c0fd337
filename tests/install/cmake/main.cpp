#include <cstdio>

#include <evenkeel/balancer.hpp>
#include <evenkeel/formats.hpp>

int main() {
  const evenkeel::Workload workload =
      evenkeel::read_workload("job,size,eligible\nx,2,a|b\ny,2,a\n").workload;
  auto balancer = evenkeel::Balancer::for_workload(workload);
  std::printf("makespan %g\n", balancer.run(workload.events).back().makespan);
}
