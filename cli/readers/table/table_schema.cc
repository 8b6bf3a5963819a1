#include "cli/readers/table/table_schema.h"

#include <utility>

#include "punctual/v1/service.pb.h"

namespace punctual::cli {
namespace {

Column Numeric(std::string name, std::vector<std::string> synonyms,
               bool required = false) {
  return {std::move(name), std::move(synonyms), required, /*numeric=*/true};
}

Column Required(Column column) {
  column.required = true;
  return column;
}

std::vector<TableProblem> ListTableProblems() {
  const Column duration =
      Numeric("duration", {"time", "processing_time", "task_time", "elapsed",
                           "seconds", "minutes", "hours", "days"});
  const Column size = Numeric("size", {"duration", "time", "weight", "length",
                                       "seconds", "minutes", "hours", "days"});
  const Column value =
      Numeric("value", {"profit", "revenue", "reward", "worth", "benefit"});
  const Column cost = Numeric("cost", {"price"});
  const Column weight = Numeric("weight", {"penalty", "importance"});
  const Column due = Numeric("due", {"due_date", "due_time", "deadline"});
  const Column count =
      Numeric("count", {"quantity", "qty", "copies", "demand"});

  using Flag = TableProblem::Flag;
  const Flag method = {"method",
                       "How to solve it; the default suits the problem"};
  const Flag objective = {"objective", "What to minimise", true};
  const Flag capacity = {"capacity", "The room, in the table's unit", true};
  const Flag machines = {"machine_count",
                         "The number of identical machines (1)"};
  const Flag mode = {"mode", "How often an item may be used (repeat)"};
  return {
      {"stochastic_knapsack",
       "Pack items of random size for the most expected value",
       "items",
       {size},
       {Required(value), Numeric("arrival_probability", {})},
       {capacity, mode, {"prorate", "Pay for part of the last item"}, method}},
      {"stochastic_cover",
       "Reach a demand with items of random size at the least cost",
       "items",
       {size},
       {Required(cost)},
       {{"demand", "The total size to reach", true}, method}},
      {"target_knapsack",
       "Find the best chance of reaching a target or keeping to a budget",
       "items",
       {value, cost},
       {Required(size)},
       {{"capacity", "The most total size, with --target"},
        {"target", "The total value to reach"},
        {"demand", "The least total size, with --budget"},
        {"budget", "The most total cost"},
        mode,
        method}},
      {"stochastic_scheduling",
       "Schedule jobs of random duration",
       "jobs",
       {duration},
       {weight, due},
       {objective, machines, method}},
      {"sequencing",
       "Order jobs on one machine",
       "jobs",
       {duration},
       {weight, due, cost},
       {objective, method}},
      {"parallel_machines",
       "Share jobs among machines",
       "jobs",
       {duration},
       {weight},
       {objective, machines, {"speeds", "One for each machine"}, method}},
      {"job_selection",
       "Choose the jobs of most value that meet their deadlines",
       "jobs",
       {duration},
       {Required(value),
        Numeric("deadline", {"due", "due_date", "due_time"}, true)},
       {method}},
      {"uncertain_deadline",
       "Order jobs for the most value by a random deadline",
       "jobs",
       {duration},
       {Required(value)},
       {{"deadline", "Such as normal:12,3, triangular:8,10,15 or samples:9,12",
         true},
        method}},
      {"knapsack",
       "Take the items of most value that fit",
       "items",
       {Numeric("weight", {"size", "duration", "time", "length"})},
       {Required(value), count},
       {capacity, {"unbounded", "There is any number of each item"}, method}},
      {"bin_packing",
       "Pack items into the fewest bins",
       "items",
       {size},
       {count},
       {capacity, method}},
      {"line_balancing",
       "Give tasks to the fewest stations",
       "tasks",
       {duration},
       {},
       {{"cycle_time", "The most work at a station", true}, method}},
      {"tour",
       "Visit every node once by the shortest way",
       "edges",
       {Numeric("length", {"distance", "duration", "travel_time", "time",
                           "cost", "weight"})},
       {},
       {{"symmetric", "Each edge also leads back"},
        {"start", "The first node (the table's first)"},
        {"end", "The last node of a path (the start)"},
        method}},
      {"linear_arrangement",
       "Place nodes in a row with the shortest edges",
       "edges",
       {},
       {Numeric("weight", {"flow", "traffic", "count"})},
       {method}}};
}

}  // namespace

const google::protobuf::FieldDescriptor& TableProblem::descriptor() const {
  return *v1::SolveRequest::descriptor()->FindFieldByName(field);
}

bool TableProblem::has_predecessors() const {
  return !is_graph() &&
         descriptor().message_type()->FindFieldByName("precedences") != nullptr;
}

bool TableProblem::has_grid() const {
  const google::protobuf::Descriptor& element =
      *descriptor().message_type()->FindFieldByName(list)->message_type();
  return !quantity.empty() &&
         element.FindFieldByName(quantity[0].name)->message_type() != nullptr;
}

std::span<const TableProblem> TableProblems() {
  static const auto* const kProblems = new std::vector(ListTableProblems());
  return *kProblems;
}

std::string ColumnsInWords(const TableProblem& problem) {
  std::string words = problem.is_graph() ? "source, target" : "name";
  for (const char* between = ", "; const Column& column : problem.quantity) {
    words += std::exchange(between, " or ") + column.name;
  }
  for (const Column& column : problem.numbers) words += ", " + column.name;
  return problem.has_predecessors() ? words + ", predecessors" : words;
}

std::vector<Column> EndColumns() {
  return {{"source",
           {"from", "origin", "src", "u", "tail", "source_id", "from_id",
            "from_node", "source_node", "start_node"},
           /*required=*/true},
          {"target",
           {"to", "destination", "dst", "dest", "v", "head", "target_id",
            "to_id", "dst_id", "to_node", "target_node", "end_node"},
           /*required=*/true}};
}

}  // namespace punctual::cli
