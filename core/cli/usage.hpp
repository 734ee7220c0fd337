#pragma once

#include <string>
#include <vector>

namespace evenkeel::cli {

struct Flag {
  std::string name;
  std::string value;  // what help calls it; empty for a switch
  std::string help;
  bool repeats = false;
};

struct FlagGroup {
  std::string title;
  std::vector<Flag> flags;
};

struct Usage {
  std::string command;
  std::string summary;
  Flag subject;
  std::vector<FlagGroup> groups;
  std::string footer;
};

/// Every command, with the flags that the registry and the generators call for.
std::vector<Usage> usages();

std::string general_footer();

}  // namespace evenkeel::cli
