#include "formats/table/fields.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/table/cells.hpp"
#include "formats/table/units.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

constexpr std::string_view kMeasures =
    "time seconds secs sec ms minutes hours bytes kb mb gb kib mib gib cpu cpus cores vcpus "
    "cpuusage memory mem ram memoryusage disk diskusage storage usage used work length demand "
    "traffic qps rps points estimate";
constexpr std::string_view kHosts =
    "host node server machine worker broker runner hypervisor agent executor assignedto assignee "
    "assigned runson runningon placedon hostedon placement";
constexpr std::string_view kExclusions =
    "exclude exclusions excludes excludedhosts excludednodes excludedservers conflict conflicts "
    "conflictsofinterest conflictofinterest coi forbidden ineligible noteligible noton "
    "notallowed avoid blacklist denylist blocklist cannotrunon neveron";
constexpr std::string_view kNegations =
    "*exclu* *conflict* forbid* avoid* deny* denied* banned* blocked blockedhost* blockednode* "
    "disallow* prohib* veto* recus* except cannot* cant* never* mustnot* noton* notallowed* nogo "
    "unavail* offlimit* skiphost* ausgeschlossen konflikt* befangen* verbot* interdit*";
constexpr std::string_view kZones =
    "rack az availabilityzone failuredomain site datacenter datacentre dc";
/// Under these, "no" is what restricts, unless the name is one of kDenials too.
constexpr std::string_view kPermissions =
    "*mov* *migrat* *relocat* *evict* *schedul* *verschieb* enabled *active aktiv *available open "
    "accept* online inservice ready";
constexpr std::string_view kDenials =
    "nom* nos* noe* non* un* im* ina* isun* isim* *not* dont* cant* never* nicht*";

std::vector<Field> job_fields() {
  static const std::string sizes =
      "load weight duration runtime runningtime elapsed elapsedtime executiontime processingtime "
      "effort workload store sizes *size dauer laufzeit aufwand größe gewicht durée duree taille "
      "duración duracion tamaño durata " +
      std::string(kMeasures);
  return {
      {"job", Field::kName, "job jobid id jobname name task taskid",
       "test testcase testfile spec service pod vm guest container app application task file path "
       "item process tenant replica partition shard table database volume",
       "jobs"},
      {"size", Field::kNumber, "size jobsize", sizes, "size* *size load weight duration"},
      {"cost", Field::kNumber, "cost movecost", "cost migrationcost movingcost", "cost* *cost"},
      {"eligible", Field::kMachines, "eligible eligiblemachines",
       "eligiblehosts eligiblenodes eligibleservers allowedmachines allowedhosts allowednodes "
       "allowedservers canrunon mayrunon",
       "elig* ellig* eleg* *eligible allowed* permitted* whitelist allowlist only onlyon machines "
       "candidates hosts nodes servers workers brokers *affinity nodeselector tolerations "
       "constraint* restrict* colocate* pinned* pinto"},
      {"excluded", Field::kMachines, "excluded excludedmachines", kExclusions, kNegations},
      {"on", Field::kName, "on", kHosts},
      {"apart", Field::kTag, "apart",
       "antiaffinity antiaffinitygroup keepapart apartgroup aparttag"},
      {"spread", Field::kTag, "spread", "spreadgroup spreadtag"},
      {"pinned", Field::kFlag, "pinned",
       "pin ispinned locked fixed sticky frozen immovable unmovable nomove donotmove dontmove "
       "movable moveable canmove maymove migratable relocatable evictable",
       "pin* *pinned *locked *fixed keep *stay* static protected move *tomove *notmove *movable "
       "*migrate *evict "
       "donot* fix* fest* fij* épingl* *verschieb*"},
      {"copies", Field::kNumber, "copies",
       "replicas replicationfactor replicacount numcopies numreplicas reviewsneeded",
       "*copies *replicas replication rf instances quantity qty *reviews *reviewers*"},
      {"speed", Field::kNumber, "machinespeed hostspeed nodespeed serverspeed"},
      {"groups", Field::kName, "machinegroups"},
      {"closed", Field::kFlag, "machineclosed", {}, "closed cordoned"},
      {"reserved", Field::kNumber, "machinereserved", {}, "reserved"},
      {"used"},
      {"free"},
      {"zone", Field::kName, "machinezone zone", kZones}};
}

std::vector<Field> machine_fields() {
  static const std::string zones = std::string(kZones) + " region";
  std::vector<Field> fields(kZone + 1);
  fields[kId] = {"machine", Field::kName,
                 "machine machineid id machinename name host hostname node machines",
                 "host node server machine worker broker runner hypervisor agent executor hosts "
                 "nodes servers workers brokers runners grader graders reviewer reviewers marker "
                 "markers assignee person people employee staff teacher tutor consumer names "
                 "instructor lecturer nom nombre "
                 "rechner maschine knoten serveur servidor"};
  fields[kSpeed] = {"speed", Field::kNumber, "speed", "weight", "speed* *speed"};
  fields[kGroups] = {"groups", Field::kName, "groups group", {}, "groups* *groups"};
  fields[kClosed] = {
      "closed", Field::kFlag, "closed",
      "cordoned cordon unschedulable disabled frozen locked schedulable enabled "
      "active available open accepting online inservice status state availability taints",
      "*maintenance drain* offline down full readonly noschedule nonew* exclu* away "
      "onleave absent decommission* retir* paused suspended gesperrt aktiv"};
  fields[kReserved] = {"reserved", Field::kNumber, "reserved",
                       "baseload backgroundload fixedload otherdata otherload overhead",
                       "*reserved* other* existing* baseline preload* already*"};
  fields[kUsed] = {
      "used", Field::kNumber, {}, "used inuse occupied diskused usedspace load belegt"};
  fields[kFree] = {"free", Field::kNumber, {}, "free avail available diskfree freespace frei"};
  fields[kZone] = {"zone", Field::kName, "zone", zones};
  return fields;
}

// The first that fits counts.
constexpr std::array<Profile, 11> kJobProfiles = {{
    {"job from to size cost", "on=to"},                          // evenkeel plan --moves
    {"cpu(cores) memory(bytes)", "size=cpu(cores)"},             // kubectl top
    {"name ready status restarts age", "size="},                 // kubectl get pods
    {"store.size pri.store.size", "job=index size=store.size"},  // Elasticsearch: _cat/indices
    {"vmid node cpu maxcpu mem maxmem",  // Proxmox, whose guests share their hosts' cores
     "job=vmid size=mem needs.cpu=", Profile::kGuests},
    {"jobid jobname exitcode", "size=elapsed", Profile::kSteps},  // sacct
    {"jobid elapsed", "size=elapsed", Profile::kSteps},           // sacct
    {"topic partition lag consumer-id",                           // Kafka: consumer groups
     "job=topic+partition size=lag on=consumer-id"},
    {"index shard prirep node",  // Elasticsearch: _cat/shards
     "job=index+shard+prirep apart=index+shard size=store on=node", Profile::kTwins},
    {"index shard on", "job=index+shard+prirep+replica apart=index+shard", Profile::kTwins},
    {"topic partition on", "job=topic+partition+replica apart=topic+partition", Profile::kTwins},
}};
constexpr std::array<Profile, 2> kMachineProfiles = {{
    {"disk.used disk.avail node",
     "machine=node free=disk.avail used=", Profile::kRoom},  // _cat/allocation
    {"node maxmem maxdisk", "capacity.disk="},  // Proxmox: no guest lives on a host's system disk
}};

/// The field that a column option means, as Field::name has it.
std::string field_named(const std::string& typed) {
  if (typed == "group") return "groups";
  if (typed == "capacity") return std::string(kCapacity) + "size";
  const std::size_t gap = typed.find_first_of(".: _");
  if (gap != std::string::npos && gap + 1 < typed.size()) {
    const std::string kind = typed.substr(0, gap);
    if (is_one_of(kind, "needs need")) return std::string(kNeeds) + typed.substr(gap + 1);
    if (kind == "capacity") return std::string(kCapacity) + typed.substr(gap + 1);
  }
  std::vector<std::string> names = {"machine"};
  for (const Field& field : job_fields()) names.push_back(field.name);
  if (std::find(names.begin(), names.end(), typed) != names.end()) return typed;
  refuse(0,
         "Unknown field " + in_quotes(typed) + "; use " + listed(names, "or") +
             ", or else capacity, needs.NAME or capacity.NAME." + suggestion(typed, names),
         ErrorCode::kBadOption);
}

}  // namespace

Column::Column(std::string heading)
    : name(std::move(heading)),
      plain(plain_name(name)),
      subject(plain_name(split_heading(name).subject)) {}

bool Column::is_percent() const {
  return split_heading(name).unit.measure == Measure::kPercent ||
         (!values.empty() && values.begin()->ends_with('%'));
}

bool Column::has_states() const {
  return is_one_of(plain, "status state availability taints");
}

bool Column::is_called(std::string_view words) const {
  std::string_view core = subject;
  for (const std::string_view lead : {"current", "assigned"}) {
    if (core.size() > lead.size() + 2 && core.starts_with(lead)) core.remove_prefix(lead.size());
  }
  for (const std::string_view end : {"name", "id"}) {
    if (core.size() > end.size() + 1 && core.ends_with(end)) core.remove_suffix(end.size());
  }
  return matches(subject, words) || is_one_of(core, words);
}

std::optional<bool> Column::restricts(std::string_view cell) const {
  if (has_states()) return !is_in_service(cell).value_or(false);
  const std::optional<bool> yes = yes_or_no(cell);
  const bool permits = matches(plain, kPermissions) && !matches(plain, kDenials);
  return yes && permits ? !*yes : yes;
}

std::optional<std::size_t> Field::rank(const Column& column) const {
  if (name.empty() || column.name.empty()) return std::nullopt;
  if (wanted) {
    if (column.name == *wanted) return 0;
    if (!column.plain.empty() && column.plain == plain_name(*wanted)) return 1;
    return std::nullopt;
  }
  if (!is_one_of(column.plain, own)) return std::nullopt;
  return (' ' + std::string(own) + ' ').find(' ' + column.plain + ' ');
}

bool Field::fits(const Column& column) const {
  const auto all = [&](auto test) {
    return std::all_of(column.values.begin(), column.values.end(), test);
  };
  if (kind == kNumber) return column.is_numeric() || column.rows == 0;
  if (kind == kFlag)
    return all([&](const auto& cell) { return column.restricts(cell).has_value(); });
  // A name may be "x" or "1", but hardly "yes".
  return kind == kName || !column.only_flags || column.numbers > 0 ||
         all([](const std::string& cell) { return cell.size() == 1; });
}

std::string_view Field::expects() const {
  constexpr std::array<std::string_view, 5> kWhat = {"names", "numbers", "yes or no", "machines",
                                                     "a tag that copies share, such as \"db\""};
  return kWhat.at(kind);
}

bool Field::suffices() const {
  return is_one_of(name, "size eligible machine") || own == "speed" || own.starts_with("groups");
}

bool is_measure(const Column& column) {
  return column.is_called(kMeasures);
}

bool is_negative(const Column& column) {
  return column.is_called(kExclusions) || column.is_called(kNegations);
}

std::vector<Field> fields_of(bool machines, const ReadOptions& options) {
  std::vector<Field> fields = machines ? machine_fields() : job_fields();
  for (const auto& [typed, column] : options.columns) {
    const std::string name = field_named(typed);
    if (name == "machine" && !options.machine_table) {
      refuse(0, R"(A column for "machine" needs a table of machines. Where a job runs is "on".)",
             ErrorCode::kBadOption);
    }
    const bool about_machines =
        name.starts_with(kCapacity) ||
        is_one_of(name, "machine speed groups closed reserved used free zone");
    // "None" holds for both tables, since both may describe machines.
    const bool for_both = about_machines && name != "machine" && column.empty();
    if (!for_both && machines != (about_machines && options.machine_table)) continue;
    auto field = std::find_if(fields.begin(), fields.end(),
                              [&](const Field& each) { return each.name == name; });
    if (field == fields.end()) field = fields.insert(field, {name});
    field->wanted = column;
  }
  return fields;
}

const Profile* profile_of(const std::vector<Column>& columns, bool machines) {
  const auto is_there = [&](std::string_view word) {
    return std::any_of(columns.begin(), columns.end(), [&](const Column& column) {
      return ascii_lower(column.name) == word || (word == "on" && column.is_called(kHosts));
    });
  };
  for (const Profile& profile :
       machines ? std::span<const Profile>(kMachineProfiles) : kJobProfiles) {
    const std::vector<std::string_view> words = split_at(profile.header, " ");
    if (std::all_of(words.begin(), words.end(), is_there)) return &profile;
  }
  return nullptr;
}

}  // namespace evenkeel::formats
