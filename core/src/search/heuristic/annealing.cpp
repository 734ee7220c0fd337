#include "search/heuristic/annealing.hpp"

#include "search/heuristic/penalties.hpp"
#include "search/heuristic/proposals.hpp"
#include "search/order/timeline.hpp"

namespace evenkeel::search {
namespace {

// Fitted one at a time on hard tasks of 30 to 20,000 jobs, of several families and mostly
// generated. The results change little within a factor of two.
constexpr double kPace = 45;      // factors of e by which a weight can grow in one cooling
constexpr double kFading = 0.01;  // of the rate of growth
constexpr double kFirstPriceWeight = 0.4;
constexpr double kLeastPriceWeight = 1e-3;
constexpr double kPriceFading = 0.35;
constexpr double kThrift = 0.7;  // of the price's weight, on all of it and not only on its excess
constexpr double kFuss = 0.03;   // of a usual price, on each move: few large ones beat many small

// Under these aims every weight rises instead of fading. Otherwise a large cluster would never have
// all of its machines under the ceiling at once.
constexpr double kLoadAimFading = -0.02;
constexpr double kPriceAimFading = -0.055;

// Where the price is the aim, it has a weight of its own.
constexpr double kFirstThrift = 6;
constexpr double kThriftPace = 1.5;
constexpr double kRelaxing = 1.05;  // on the price's excess, while no rule is broken

// Out of 256 steps.
constexpr unsigned kFocusOdds = 200;    // for a job of a broken rule
constexpr unsigned kFitOdds = 128;      // for the best of a few swaps
constexpr unsigned kBestWayOdds = 245;  // for the best way to displace a job, among short lists
constexpr unsigned kRetimeOdds = 25;
constexpr double kPatience = 12;  // parts of a cooling, after one of which the stride is shortened
constexpr double kLeastStride = 1e-4;
constexpr double kMostStride = 0.125;

// Weights grow and fade in bulk, after at least so many steps.
constexpr std::int64_t kLeastTick = 64;
constexpr std::int64_t kLeastEpoch = 512;

/// Its rules are each machine's ceiling, then the draft's, and then the timeline's.
class Annealing {
 public:
  Annealing(Sketch start, Incumbent& incumbent, Random& random, Work& work)
      : problem_(start.draft.problem()),
        incumbent_(incumbent),
        random_(random),
        work_(work),
        is_thrifty_(incumbent.aim() == &Score::price),
        draft_(std::move(start.draft)),
        proposals_(problem_, draft_, rooms_, random),
        first_limit_(problem_.volumes().size()),
        first_timed_(first_limit_ + draft_.rule_count()),
        penalties_(scales()) {
    double prices = 0;
    for (const Index job : proposals_.movable()) {
      prices += draft_.price(job, kNone);
      if (draft_.is_strained(job)) culprits_.push_back(job);
    }
    if (prices > 0) price_scale_ = static_cast<double>(proposals_.movable().size()) / prices;
    if (incumbent.has_order_trouble()) schedule(start.order);
    if (is_thrifty_) thrift_ = kFirstThrift;
  }

  void schedule(const std::vector<Index>& order) {
    timeline_.emplace(problem_);
    std::vector<Timeline::Time> times(problem_.size());
    for (Timeline::Time& time : times) time = any_time();
    for (std::size_t at = 0; at < order.size(); ++at) {
      times[order[at]] =
          static_cast<Timeline::Time>((std::uint64_t{at + 1} << 32U) / (order.size() + 1));
    }
    for (Index job = 0; job < problem_.size(); ++job) {
      timeline_->put(job, draft_.at(job), times[job], [](std::size_t, Units, Units) {});
    }
  }

  void run() {
    if (proposals_.movable().empty() || !take_goal()) return;
    const std::int64_t steps = left();
    const double growth = kPace / static_cast<double>(steps);  // a step
    const double fading = is_thrifty_                            ? kPriceAimFading
                          : incumbent_.aim() == &Score::makespan ? kLoadAimFading
                                                                 : kFading;
    const auto patience = static_cast<std::int64_t>(static_cast<double>(steps) / kPatience);
    const auto epoch = std::max(kLeastEpoch, static_cast<std::int64_t>(penalties_.size()));
    std::int64_t last_success = steps;
    std::int64_t last_fading = steps;
    while (left() > 0) {
      const auto tick =
          std::max(kLeastTick, 2 * static_cast<std::int64_t>(penalties_.broken().size()));
      for (const std::int64_t end = std::max<std::int64_t>(left() - tick, 0); left() > end;
           try_step()) {
        if (meets_goal() && !report(std::exchange(last_success, left()) - left() < patience / 16))
          return;
      }
      stiffen(std::min(growth * static_cast<double>(tick), 1.0));
      if (last_fading - left() >= epoch) {
        const auto passed = static_cast<double>(std::exchange(last_fading, left()) - left());
        penalties_.fade(1 / (1 + growth * passed * fading));
        work_.report();
      }
      if (last_success - left() > patience && stride_ > 0) {
        stride_ = stride_ > kLeastStride ? stride_ / 4 : 0;
        last_success = left();
        if (!take_goal()) return;
      }
    }
  }

 private:
  [[nodiscard]] std::int64_t left() const {
    return static_cast<std::int64_t>(work_.left() / Work::kTrial);
  }
  void spend(std::size_t trials) { work_.spend(Work::kTrial * trials); }

  [[nodiscard]] std::vector<double> scales() const {
    double sizes = 1;
    for (const Index job : proposals_.movable())
      sizes += static_cast<double>(problem_.job(job).size);
    std::vector<double> all(first_limit_, static_cast<double>(proposals_.movable().size()) / sizes);
    for (int copy = problem_.needs_order() ? 2 : 1; copy > 0; --copy) {
      for (std::size_t machine = 0; machine < first_limit_; ++machine) {
        for (const Problem::Resource& resource : problem_.resources())
          all.push_back(resource.scale);
      }
      all.insert(all.end(), problem_.tags().size(), 1);
    }
    return all;
  }

  /// Asks for a stride more than the incumbent does, since each report takes time. False if there
  /// is nothing left to find.
  bool take_goal() {
    while (true) {
      goal_ = incumbent_.goal();
      if (const auto aim = incumbent_.aim()) {
        goal_.*aim =
            std::min(goal_.*aim, std::max(goal_.*aim * (1 - stride_), incumbent_.enough()));
      }
      rooms_ = problem_.rooms_under(goal_.makespan);
      if (!rooms_.empty()) break;
      if (std::exchange(stride_, 0) == 0) return false;
    }
    spend(penalties_.size() / 4);
    overfull_ = 0;
    for (const MachineId machine : problem_.machines()) overfull_ += overload(machine) > 0 ? 1 : 0;
    for (std::size_t rule = 0; rule < penalties_.size(); ++rule) watch(rule);
    return true;
  }

  [[nodiscard]] bool meets_goal() const {
    return overfull_ == 0 && draft_.keeps_rules() && draft_.price() <= goal_.price &&
           static_cast<double>(draft_.breach()) <= goal_.breach &&
           (!timeline_ || timeline_->is_safe());
  }

  bool report(bool was_quick) {
    if (timeline_) {
      incumbent_.keep_in_order(draft_, work_, timeline_->order());
    } else if (!incumbent_.keep(draft_, work_) && problem_.needs_order()) {
      schedule(incumbent_.best() ? incumbent_.best()->order : std::vector<Index>());
    }
    if (was_quick && !is_thrifty_) stride_ = std::clamp(2 * stride_, kLeastStride, kMostStride);
    return !incumbent_.is_content() && take_goal();
  }

  [[nodiscard]] Units overload(MachineId machine) const {
    return draft_.volume(machine) - rooms_[machine];
  }
  [[nodiscard]] bool is_broken(std::size_t rule) const {
    if (rule < first_limit_) return overload(static_cast<MachineId>(rule)) > 0;
    if (rule < first_timed_) return draft_.excess(rule - first_limit_) > 0;
    return timeline_ && timeline_->excess(rule - first_timed_) > 0;
  }
  void watch(std::size_t rule) {
    if (is_broken(rule)) penalties_.note_broken(rule);
  }

  void stiffen(double growth) {
    penalties_.stiffen(1 + growth, [&](std::size_t rule) { return is_broken(rule); });
    const auto adapt = [&](double& weight, bool is_over, double least) {
      weight = is_over ? weight * (1 + growth) : weight / (1 + growth * kPriceFading);
      weight = std::clamp(weight, least, Penalties::kMostWeight);
    };
    thrift_ *= 1 + growth * kThriftPace / kPace;
    adapt(price_weight_, draft_.price() > goal_.price, kLeastPriceWeight);
    if (is_thrifty_ && penalties_.broken().empty())
      price_weight_ = std::max(price_weight_, thrift_ / 4) * kRelaxing;
    adapt(breach_weight_, breach_penalty() > 0, Penalties::kLeastWeight);
  }

  [[nodiscard]] double breach_penalty() const {
    const double over = static_cast<double>(draft_.breach()) - goal_.breach;
    return over > 0 ? breach_weight_ * (over / Draft::kBreachUnit + Penalties::kThreshold) : 0;
  }

  [[nodiscard]] double linear_weight() const {
    return is_thrifty_ ? thrift_ : kThrift * price_weight_;
  }

  [[nodiscard]] double load_change(MachineId machine, Units extra) const {
    return penalties_.change(machine, overload(machine), overload(machine) + extra);
  }

  [[nodiscard]] double price_change(double price) const {
    const double over = draft_.price() - goal_.price;
    const double excess = std::max(over + price, 0.0) - std::max(over, 0.0);
    return price_scale_ * (price_weight_ * excess + linear_weight() * price);
  }

  /// What the two shifts change of the penalties for loads and for the price.
  [[nodiscard]] double quick_change(const Shift& first, const Shift& second) const {
    const Units size = problem_.job(first.job).size;
    const Units other = second.job == kNone ? 0 : problem_.job(second.job).size;
    const bool is_swap = second.to == first.from;
    double change =
        load_change(first.from, (is_swap ? other : 0) - size) + load_change(first.to, size - other);
    if (second.job != kNone && !is_swap) change += load_change(second.to, other);

    double price = 0;
    int moves = 0;
    for (const Shift& shift : {first, second}) {
      if (shift.job == kNone) continue;
      const double more = draft_.price(shift.job, shift.to) - draft_.price(shift.job, shift.from);
      price += more;
      moves += (more > 0 ? 1 : 0) - (more < 0 ? 1 : 0);
    }
    return change + price_change(price) + linear_weight() * kFuss * moves;
  }

  /// Often one that counts towards a broken rule.
  Index draw_job() {
    if (!proposals_.roll(kFocusOdds)) return proposals_.any_job();
    if (penalties_.broken().empty()) {
      return breach_penalty() > 0 ? proposals_.any_job(culprits_) : proposals_.any_job();
    }
    const auto rule = proposals_.any_of<std::size_t>(penalties_.broken());
    if (rule < first_limit_) return proposals_.any_job_for(static_cast<MachineId>(rule));
    const std::size_t limit = rule - (rule < first_timed_ ? first_limit_ : first_timed_);
    const std::size_t cells = problem_.cells().size();
    if (limit >= cells) return proposals_.any_job(problem_.tags()[limit - cells].jobs);
    const auto machine = static_cast<MachineId>(limit / problem_.resources().size());
    const bool is_mover = rule >= first_timed_ && proposals_.roll(128);
    return is_mover ? timeline_->any_mover(machine, random_.next())
                    : proposals_.any_job_on(machine);
  }

  [[nodiscard]] bool strains_order(Index job) const {
    return job != kNone && timeline_ && timeline_->is_strained(job);
  }

  std::pair<Shift, Shift> propose(Index job) {
    // A job with a short list of machines has few swaps to choose from.
    const bool has_list = !is_group(problem_.job(job).targets.back());
    if ((is_thrifty_ || !has_list) && proposals_.roll(kFitOdds)) {
      spend(1);
      return proposals_.exchange_of(
          job, [&](MachineId from, MachineId to, Units size, double price) {
            return load_change(from, -size) + load_change(to, size) + price_change(price);
          });
    }
    const Shift first = proposals_.shift_of(job);
    if (first.job == kNone) return {};
    if (!has_list || !proposals_.roll(kBestWayOdds)) return {first, proposals_.shift_after(first)};
    return {first, proposals_.best_after(first, [&](const Shift& second) {
              work_.spend(2);
              return quick_change(first, second);
            })};
  }

  void try_step() {
    spend(1);
    proposals_.shake();
    const Index job = draw_job();
    if (job == kNone) return;
    if (strains_order(job) && draft_.at(job) != problem_.job(job).origin &&
        proposals_.roll(kRetimeOdds)) {
      touched_.clear();
      try_times({job, draft_.at(job), draft_.at(job)}, {}, proposals_.setback());
      for (const std::size_t rule : touched_) watch(rule);
      return;
    }
    const auto [first, second] = propose(job);
    if (first.job == kNone) return;
    const double affordable = proposals_.setback() - quick_change(first, second);
    const bool may_help_order = strains_order(job) || strains_order(second.job);
    // Most steps end here, before any limit is looked at.
    if (affordable >= 0 || may_help_order || draft_.is_strained(job) ||
        (second.job != kNone && draft_.is_strained(second.job))) {
      try_shifts(first, second, affordable, may_help_order);
    }
  }

  void try_shifts(const Shift& first, const Shift& second, double affordable, bool may_help_order) {
    const auto count_overfull = [&] {
      const auto one_if = [&](MachineId machine) { return overload(machine) > 0 ? 1 : 0; };
      const bool has_third = second.job != kNone && second.to != first.from;
      return one_if(first.from) + one_if(first.to) + (has_third ? one_if(second.to) : 0);
    };
    const auto note = [&](std::size_t rule, Units before, Units after) {
      affordable -= penalties_.change(first_limit_ + rule, before, after);
      touched_.push_back(first_limit_ + rule);
    };
    const int overfull = count_overfull();
    touched_.clear();
    spend(1 + problem_.needs(first.job).size());
    affordable += breach_penalty();
    draft_.put(first.job, first.to, note);
    if (second.job != kNone) draft_.put(second.job, second.to, note);
    affordable -= breach_penalty();

    const bool is_taken =
        timeline_ ? (affordable >= 0 || may_help_order) && try_times(first, second, affordable)
                  : affordable >= 0;
    for (const Shift& shift : {first, second}) {
      if (shift.job == kNone) continue;
      if (is_taken) {
        proposals_.follow(shift);
        watch(shift.to);
      } else {
        draft_.put(shift.job, shift.from);
      }
    }
    if (!is_taken) return;
    overfull_ += count_overfull() - overfull;
    for (const std::size_t rule : touched_) watch(rule);
  }

  Timeline::Time any_time() { return static_cast<Timeline::Time>(random_.next()); }

  /// The displaced job goes first. True if the timeline has taken the shifts.
  bool try_times(const Shift& first, const Shift& second, double affordable) {
    const auto note = [&](std::size_t rule, Units before, Units after) {
      affordable -= penalties_.change(first_timed_ + rule, before, after);
      touched_.push_back(first_timed_ + rule);
    };
    const std::array old{timeline_->time(first.job),
                         second.job == kNone ? 0 : timeline_->time(second.job)};
    std::array times{any_time(), any_time()};
    if (second.job != kNone && times[0] < times[1]) std::swap(times[0], times[1]);
    const std::array shifts{first, second};
    const bool keeps_times = first.to != first.from && random_.next() % 2 == 0;
    for (std::size_t at = 0; at < 2 && shifts[at].job != kNone; ++at) {
      const bool has_time = shifts[at].from != problem_.job(shifts[at].job).origin;
      timeline_->put(shifts[at].job, shifts[at].to, keeps_times && has_time ? old[at] : times[at],
                     note);
      spend(2 + problem_.needs(first.job).size());
    }
    for (std::size_t at = 0; at < 2 && shifts[at].job != kNone && affordable < 0; ++at) {
      timeline_->put(shifts[at].job, shifts[at].from, old[at], [](std::size_t, Units, Units) {});
    }
    return affordable >= 0;
  }

  const Problem& problem_;
  Incumbent& incumbent_;
  Random& random_;
  Work& work_;
  bool is_thrifty_;
  Score goal_;
  double stride_ = 0;
  std::vector<Units> rooms_;
  int overfull_ = 0;  // machines
  Draft draft_;
  std::optional<Timeline> timeline_;
  Proposals proposals_;
  std::vector<Index> culprits_;  // at the start

  std::size_t first_limit_;
  std::size_t first_timed_;
  Penalties penalties_;
  double price_weight_ = kFirstPriceWeight;
  double thrift_ = 0;
  double price_scale_ = 0;
  double breach_weight_ = Penalties::kFirstWeight;
  std::vector<std::size_t> touched_;  // by the step being tried
};

}  // namespace

void anneal(Sketch start, Incumbent& incumbent, Random& random, Work& work) {
  Annealing(std::move(start), incumbent, random, work).run();
}

}  // namespace evenkeel::search
