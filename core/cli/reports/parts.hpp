#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "evenkeel/balancer.hpp"
#include "support/amounts.hpp"

/// What the readable reports of `run` and `plan` share.
namespace evenkeel::cli {

/// A load is a size only where every speed is 1.
Unit load_unit(const std::string& size_unit, const std::vector<Machine>& machines);

/// Rounded up, since it stands in a promise.
std::string percent_above(double value, double floor);

/// One line of figures, under its name.
std::string figure(std::string_view name, std::string_view text);
/// The lower bound, its reason and the gap.
std::string bound_figures(const Balancer& balancer, const Unit& unit);
/// Each broken limit; empty if there is none.
std::string broken_limits(const Balancer& balancer);

std::string short_name(std::string_view id);
/// How many of `width` cells `value` fills, where `most` fills all. Only 0 fills none.
std::size_t bar_cells(double value, double most, std::size_t width);

inline constexpr std::size_t kOthers = static_cast<std::size_t>(-1);
/// Which machines get a row: all in their order, or of more than `most` the fullest, kOthers and
/// the emptiest.
std::vector<std::size_t> shown_machines(const std::vector<double>& loads, std::size_t most);

}  // namespace evenkeel::cli
