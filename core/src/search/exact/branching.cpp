#include "search/exact/branching.hpp"

#include <map>

namespace evenkeel::search {
namespace {

constexpr Index kMostJobs = 64;
constexpr std::size_t kMostMachines = 256;

class Branching {
 public:
  Branching(const Problem& problem, Incumbent& incumbent, Work& work)
      : problem_(problem),
        incumbent_(incumbent),
        work_(work),
        draft_(problem),
        order_(problem.largest_first()),
        rests_(problem.volumes().size(), std::vector<Rest>(1)),
        guests_(problem.volumes().size()),
        choices_(problem.size()) {
    for (auto job = order_.rbegin(); job != order_.rend(); ++job) {
      const Movable& movable = problem.job(*job);
      unplaced_ += movable.size;
      if (movable.home == kNone) continue;
      const Rest rest = rests_[movable.home].back();
      const double price = draft_.price(*job, kNone);
      const double rate = movable.size > 0 ? price / static_cast<double>(movable.size) : rest.rate;
      rests_[movable.home].push_back({rest.volume + movable.size, movable.size,
                                      std::min(rest.rate, rate), std::min(rest.price, price)});
    }
    find_twins();
  }

  bool run() {
    take_goal();
    visit(0);
    return is_over() || !work_.is_spent();
  }

 private:
  /// The jobs at home on one machine that have not been decided.
  struct Rest {
    Units volume = 0;
    Units largest = 0;
    double rate = Score::kAny;  // the least price for a Unit of size
    double price = Score::kAny;
  };

  [[nodiscard]] bool is_over() const { return rooms_.empty() || incumbent_.is_content(); }
  void take_goal() { rooms_ = problem_.rooms_under(incumbent_.goal().makespan); }

  /// Machines that no job can tell apart while they hold none of the problem's.
  void find_twins() {
    const Limits& limits = problem_.cluster().limits();
    std::map<std::pair<double, std::vector<Units>>, MachineId> firsts;
    twins_.resize(guests_.size());
    for (const MachineId machine : problem_.machines()) {
      std::vector<Units> traits{problem_.volumes()[machine], limits.zone(machine)};
      for (std::uint32_t resource = 0; resource < problem_.resources().size(); ++resource) {
        const Problem::Cell& cell = problem_.cells()[problem_.cell(machine, resource)];
        traits.insert(traits.end(), {cell.used, cell.capacity});
      }
      for (const Problem::Tag& tag : problem_.tags()) {
        traits.push_back(problem_.others(tag, limits.site(tag.kind, machine)));
      }
      for (Index job = 0; job < problem_.size(); ++job) {
        traits.push_back((problem_.job(job).origin == machine ? 2 : 0) +
                         (problem_.allows(job, machine) ? 1 : 0));
      }
      const double speed = problem_.cluster().fleet().speed(machine);
      twins_[machine] = firsts.try_emplace({speed, traits}, machine).first->second;
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion): kMostJobs deep
  void visit(std::size_t depth) {
    work_.spend(Work::kTrial + problem_.machines().size());
    if (work_.is_spent() || is_over() || !is_promising()) return;
    if (depth == order_.size()) {
      if (incumbent_.keep(draft_, work_)) take_goal();
      return;
    }
    const Index job = order_[depth];
    const Movable& movable = problem_.job(job);
    list_choices(job);
    Rest rest;
    if (movable.home != kNone) {
      rest = rests_[movable.home].back();
      rests_[movable.home].pop_back();
    }
    unplaced_ -= movable.size;
    for (const Spot& choice : choices_[job]) {
      draft_.put(job, choice.machine);
      ++guests_[choice.machine];
      visit(depth + 1);
      --guests_[choice.machine];
    }
    draft_.put(job, kNone);
    unplaced_ += movable.size;
    if (movable.home != kNone) rests_[movable.home].push_back(rest);
  }

  /// Home first, then by the resulting level.
  void list_choices(Index job) {
    const Movable& movable = problem_.job(job);
    std::vector<Spot>& choices = choices_[job];
    choices.clear();
    for (const MachineId machine : problem_.machines()) {
      if (movable.size > rooms_[machine] - draft_.volume(machine)) continue;
      const auto is_twin = [&](const Spot& other) {
        return guests_[other.machine] == 0 && twins_[other.machine] == twins_[machine];
      };
      if (guests_[machine] == 0 && std::any_of(choices.begin(), choices.end(), is_twin)) continue;
      if (!problem_.allows(job, machine)) continue;
      choices.push_back(
          {machine == movable.home ? -1 : draft_.level(machine, movable.size), machine});
    }
    std::sort(choices.begin(), choices.end());
  }

  /// Adding a job never lowers an excess, the breach, a load or the price.
  [[nodiscard]] bool is_promising() const {
    const Score& goal = incumbent_.goal();
    if (!draft_.keeps_rules() || static_cast<double>(draft_.breach()) > goal.breach) return false;
    const Units smallest = order_.empty() ? 0 : problem_.job(order_.back()).size;
    double evictions = 0;
    Units unseated = unplaced_;
    for (const MachineId machine : problem_.machines()) {
      const Units space = rooms_[machine] - draft_.volume(machine);
      if (space < 0) return false;
      if (space >= smallest) unseated -= std::min(space, unseated);
      const Rest& rest = rests_[machine].back();
      if (rest.volume <= space) continue;
      const Units surplus = rest.volume - space;
      const Units jobs = (surplus - 1) / rest.largest + 1;
      evictions += std::max(static_cast<double>(surplus) * rest.rate,
                            static_cast<double>(jobs) * rest.price);
    }
    return unseated == 0 && draft_.price() + evictions * (1 - 1e-12) <= goal.price;
  }

  const Problem& problem_;
  Incumbent& incumbent_;
  Work& work_;
  Draft draft_;
  std::vector<Index> order_;
  std::vector<Units> rooms_;
  Units unplaced_ = 0;
  std::vector<std::vector<Rest>> rests_;    // by machine; a stack, with the present one on top
  std::vector<MachineId> twins_;            // the first of each machine's kind
  std::vector<int> guests_;                 // by machine
  std::vector<std::vector<Spot>> choices_;  // by job
};

}  // namespace

bool can_branch(const Problem& problem) {
  return problem.size() <= kMostJobs && problem.machines().size() <= kMostMachines;
}

bool branch(const Problem& problem, Incumbent& incumbent, Work& work) {
  return Branching(problem, incumbent, work).run();
}

}  // namespace evenkeel::search
