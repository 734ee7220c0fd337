#pragma once

#include "bounds/counting_bound.hpp"
#include "bounds/denser_set.hpp"
#include "bounds/fractional_flow.hpp"
#include "bounds/machine_set.hpp"
#include "bounds/size_summary.hpp"
#include "evenkeel/certificate.hpp"

namespace evenkeel {

/// A proven bound on the best makespan, kept up to date event by event.
///
/// Sound: the bound is the best of three certificates, each counted in exact integers: the longest
/// job, the volume confined to some machines, and a CountingBound.
///
/// Tight: a fractional assignment is kept that fits under 1 + gap times the bound. When a job finds
/// no room in it, the machines that were tried hold more than that, and become the new certificate;
/// so a full search happens at most once for each gap of growth. When the bound falls, machines are
/// lowered only once they near two gaps above it. Jobs that may run anywhere need no flow: they
/// count only towards the set of all machines.
///
/// Invariants, between events:
/// - the level is that of the best certificate, and no certificate counts more than is there;
/// - the longest time, where it is known, and the grain are those of the jobs present;
/// - the flow holds all of the restricted jobs, and no machine more than the upper headroom.
class LowerBound {
 public:
  /// Where to look for the present certificate. Which one is found depends on the history, so a
  /// bound that is built afresh for the same jobs could be lower without this.
  struct Witness {
    bool is_count = false;
    Units grain = 0;
    std::vector<MachineId> machines{};  // none for all
  };

  LowerBound() = default;
  /// For the cluster's jobs, wherever they are. finish_event() completes it.
  LowerBound(const Cluster& cluster, double gap);

  // The cluster holds the job in both calls.
  void job_added(const Cluster& cluster, JobId id);
  void job_leaving(const Cluster& cluster, JobId id);
  // The fleet has already changed in both.
  void machine_added(const Cluster& cluster, MachineId machine);
  void machine_drained(const Cluster& cluster, MachineId machine);
  /// Once per event, after the calls above.
  void finish_event(const Cluster& cluster);

  /// Proves what it can from the witness, so a wrong or outdated one does no harm.
  void recall(const Cluster& cluster, const Witness& witness);
  [[nodiscard]] Witness witness() const;

  /// In Units over speed.
  [[nodiscard]] double level() const { return level_; }
  /// Divides every size; 0 if all are 0.
  [[nodiscard]] Units grain() const { return sizes_.grain(); }
  /// Whether machines share one speed, and all jobs of positive size one size.
  [[nodiscard]] bool is_uniform(const Fleet& fleet) const {
    const double speed = fleet.common_speed();
    return speed > 0 && static_cast<double>(grain()) / speed == longest_time();
  }
  [[nodiscard]] Certificate certificate(const Cluster& cluster, const Resolution& resolution) const;
  void check_invariants(const Cluster& cluster) const;

 private:
  /// Volume confined to the scarce machines or to all. An arrival can refine the grain, which
  /// weakens the rounding, so the best one is kept until the optimum can fall.
  struct VolumeBound {
    double level = 0;
    Units volume = 0;
    Units grain = 0;  // 0 if it is not rounded
    bool of_scarce = false;
  };

  [[nodiscard]] double longest_time() const { return sizes_.longest_time(); }
  void recount(const Cluster& cluster);
  void raise(const Cluster& cluster);
  /// `machines` is null for all.
  static VolumeBound volume_bound(const Fleet& fleet, const MachineSet* machines, Units volume,
                                  Units grain);
  [[nodiscard]] Capacity capacity(const Fleet& fleet, double headroom) const;
  void pour(const Cluster& cluster, const Job& job);
  void shed(const Cluster& cluster, MachineId machine);
  [[nodiscard]] DenseSet reached(const Cluster& cluster, Units outside) const;
  void adopt(const Cluster& cluster, DenseSet set);
  [[nodiscard]] Units best_scale(const Fleet& fleet) const;
  bool rescale_if_needed(const Cluster& cluster);
  void pour_afresh(const Cluster& cluster);
  void lower_machines(const Cluster& cluster);
  void sharpen_if_strained(const Cluster& cluster);
  void adopt_if_denser(const Cluster& cluster, std::vector<MachineId> start);
  void count_if_due(const Cluster& cluster);
  void adopt_count(const Cluster& cluster, const MachineSet& suspects);
  void fleet_changed(const Cluster& cluster);

  static constexpr Units kFineScale = Units{1} << 20U;

  double gap_ = 0;
  FractionalFlow flow_;
  Units scale_ = kFineScale;  // flow per Unit, so that small jobs split finely too
  Units restricted_volume_ = 0;
  SizeSummary sizes_;
  double timed_speed_ = 0;           // the common speed, as of the last change of the fleet
  std::uint64_t timed_changes_ = 0;  // and Fleet::top_speed_changes
  MachineSet scarce_;                // the machines last found to be overfull; perhaps none
  Units scarce_volume_ = 0;
  bool may_undercount_ = false;  // a drain may have confined more jobs
  std::uint64_t events_since_recount_ = 0;
  std::uint64_t strain_seen_ = 0;
  std::uint64_t patience_ = 1;  // strain per job that it takes to look for a denser set
  VolumeBound by_volume_;
  CountingBound counting_;
  std::uint64_t events_since_count_ = 0;
  double level_ = 0;
  bool may_have_fallen_ = false;
};

}  // namespace evenkeel
