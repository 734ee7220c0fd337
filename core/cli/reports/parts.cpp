#include "reports/parts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/layout.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel::cli {
namespace {

constexpr std::size_t kFigureIndent = 16;
constexpr std::size_t kFullestShown = 12;
constexpr std::size_t kEmptiestShown = 4;
constexpr std::size_t kNameCharacters = 24;
constexpr std::size_t kLimitsShown = 10;

std::string gap_text(const Figures& figures, bool breaks_limits) {
  if (breaks_limits) return "unknown: the bound is for placements that keep every limit";
  if (figures.makespan <= figures.lower_bound) return "none: no placement is better";
  return "at most " + percent_above(figures.makespan, figures.lower_bound) +
         " above the best placement";
}

}  // namespace

std::string percent_above(double value, double floor) {
  return fixed(std::ceil((value / floor - 1) * 1e4 - 1e-9) / 100, 2) + '%';
}

Unit load_unit(const std::string& size_unit, const std::vector<Machine>& machines) {
  const bool has_speeds = std::any_of(machines.begin(), machines.end(),
                                      [](const Machine& machine) { return machine.speed != 1; });
  const auto is_sized_by_speed = [](const Machine& machine) {
    return machine.capacity.contains("size") && machine.capacity.at("size") == machine.speed;
  };
  if (has_speeds && std::all_of(machines.begin(), machines.end(), is_sized_by_speed))
    return {"of capacity"};
  return {printable(size_unit) + (has_speeds && !size_unit.empty() ? " per unit of speed" : "")};
}

std::string figure(std::string_view name, std::string_view text) {
  return entry(name, text, kFigureIndent);
}

std::string bound_figures(const Balancer& balancer, const Unit& unit) {
  const Figures figures = balancer.figures();
  return figure("lower bound", unit.text(figures.lower_bound)) +
         figure("why", printable(balancer.certificate().text)) +
         figure("gap", gap_text(figures, !balancer.violations().empty()));
}

std::string broken_limits(const Balancer& balancer) {
  const std::vector<Violation> broken = balancer.violations();
  if (broken.empty()) return "";
  std::string out = '\n' + amount(broken.size(), "broken limit") + '\n';
  for (std::size_t at = 0; at < std::min(broken.size(), kLimitsShown); ++at) {
    out += "  " + printable(broken[at].text) + '\n';
  }
  if (broken.size() <= kLimitsShown) return out;
  return out + "  and " + amount(broken.size() - kLimitsShown, "other") + "; --json lists all\n";
}

std::string short_name(std::string_view id) {
  std::size_t end = 0;
  for (std::size_t kept = 0; kept < kNameCharacters && end < id.size(); ++kept) {
    end += std::max<std::size_t>(first_character(id.substr(end)).bytes, 1);
  }
  return printable(id.substr(0, end)) + (end < id.size() ? "..." : "");
}

std::size_t bar_cells(double value, double most, std::size_t width) {
  if (value <= 0) return 0;
  const double cells = static_cast<double>(width) * std::min(value / most, 1.0);
  return std::max<std::size_t>(static_cast<std::size_t>(std::lround(cells)), 1);
}

std::vector<std::size_t> shown_machines(const std::vector<double>& loads, std::size_t most) {
  std::vector<std::size_t> order(loads.size());
  std::iota(order.begin(), order.end(), 0);
  if (order.size() <= std::max(most, kFullestShown + kEmptiestShown + 1)) return order;
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return loads[a] > loads[b]; });
  order.erase(order.begin() + kFullestShown + 1, order.end() - kEmptiestShown);
  order[kFullestShown] = kOthers;
  return order;
}

}  // namespace evenkeel::cli
