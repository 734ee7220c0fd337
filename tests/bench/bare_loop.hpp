#pragma once

#include "evenkeel/workload.hpp"

/// The yardstick: puts each job on its least loaded machine, and returns the makespan. It reads the
/// same events, so it looks up machine names, but it checks nothing, keeps no bound and writes no
/// step. It remembers jobs only if some will leave. A group is a heap for each speed.
double run_bare_loop(const evenkeel::Workload& workload, bool has_departures);
