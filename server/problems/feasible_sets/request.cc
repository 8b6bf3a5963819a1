#include "server/problems/feasible_sets/request.h"

#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/fields.h"
#include "server/engine/time_function.h"
#include "server/problems/sequencing/job_fields.h"

namespace punctual::server {
namespace {

using Sets = v1::FeasibleSets;
using google::protobuf::RepeatedPtrField;

// For its tag and length.
constexpr size_t kBytesPerMention = 3;

template <typename Message>
void DecodeSearch(const Message& message, sets::Search& search) {
  static_assert(static_cast<int>(sets::Method::kRule) == Sets::METHOD_RULE &&
                static_cast<int>(sets::Reconstruction::kDivideAndConquer) ==
                    Sets::RECONSTRUCTION_DIVIDE_AND_CONQUER);
  search.method = static_cast<sets::Method>(message.method());
  search.reconstruction =
      static_cast<sets::Reconstruction>(message.reconstruction());
  if (message.pruning() != Sets::PRUNING_UNSPECIFIED) {
    search.pruning = message.pruning() == Sets::PRUNING_ON;
  }
}

static_assert(static_cast<int>(sequencing::Objective::kMaxCumulativeCost) + 1 ==
              v1::Sequencing::OBJECTIVE_MAX_CUMULATIVE_COST);

class SetsDecoder {
 public:
  SetsDecoder(const Task& task, SetsRequest& out, SolveContext& context)
      : task_(task), out_(out), reader_(out, context) {}

  template <typename Problem, typename Message>
  absl::Status Decode(const Message& message) {
    auto& problem = out_.problem.emplace<Problem>();
    DecodeSearch(message, problem.search);
    problem.search.epsilon = task_.request.options().epsilon();
    problem.search.table =
        task_.tables().values() == v1::TableOptions::SCOPE_ALL ||
        task_.tables().policy() == v1::TableOptions::SCOPE_ALL;
    PUNCTUAL_RETURN_IF_ERROR(Read(message, problem));
    if constexpr (requires { message.precedences(); }) {
      PUNCTUAL_RETURN_IF_ERROR(
          reader_.ReadPrecedences(message.precedences(), problem.precedences));
    }
    PUNCTUAL_RETURN_IF_ERROR(reader_.CopyNames(problem.names));
    for (int element = 0; element < out_.names.size(); ++element) {
      out_.order_bytes +=
          Copies(element) * (out_.names[element].size() + kBytesPerMention);
    }
    return CheckAnswerFits(
        out_.order_bytes * (1 + task_.request.sequencing().variants_size()),
        kMaxPlanBytes);
  }

 private:
  absl::Status ReadJob(const v1::Sequencing::Job& message,
                       sequencing::Job& job) {
    if (message.has_duration()) job.duration = message.duration();
    if (message.has_weight()) job.weight = message.weight();
    if (message.has_due()) job.due = message.due();
    if (message.has_cost()) job.cost = message.cost();
    if (message.has_cost_by_time()) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          job.cost_by_time, DecodeTimeFunction(0, true, message.cost_by_time(),
                                               "cost_by_time", out_.charge));
    }
    return absl::OkStatus();
  }

  absl::Status ReadVariant(const v1::Sequencing::Variant& message,
                           sequencing::Variant& variant) {
    const v1::Sequencing::Objective objective =
        message.objective() == v1::Sequencing::OBJECTIVE_UNSPECIFIED
            ? task_.request.sequencing().objective()
            : message.objective();
    PUNCTUAL_RETURN_IF_ERROR(
        DecodeRequiredEnum("objective", objective, variant.objective));
    return reader_.Each(
        "jobs", message.jobs(), sizeof(sequencing::Variant::Change),
        [&](const auto& job) {
          auto& change = variant.changes.emplace_back();
          PUNCTUAL_ASSIGN_OR_RETURN(change.job,
                                    out_.names.Find("name", job.name()));
          PUNCTUAL_RETURN_IF_ERROR(CheckChangeIsRead(job, objective));
          return ReadJob(job, change.fields);
        });
  }

  absl::Status Read(const v1::Sequencing& message,
                    sequencing::Problem& problem) {
    PUNCTUAL_RETURN_IF_ERROR(DecodeRequiredEnum(
        "objective", message.objective(), problem.objective));
    PUNCTUAL_RETURN_IF_ERROR(reader_.EachElement(
        "jobs", message.jobs(), sets::kMaxElements, [&](const auto& job) {
          return ReadJob(job, problem.jobs.emplace_back());
        }));
    PUNCTUAL_RETURN_IF_ERROR(reader_.ReadState(message.state(), problem.state));
    PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("variants", message.variants_size(),
                                         sequencing::kMaxVariants));
    return reader_.Each("variants", message.variants(),
                        sizeof(sequencing::Variant), [&](const auto& variant) {
                          return ReadVariant(variant,
                                             problem.variants.emplace_back());
                        });
  }

  absl::Status Read(const v1::LineBalancing& message,
                    packing::LineProblem& problem) {
    PUNCTUAL_RETURN_IF_ERROR(Require("cycle_time", message.has_cycle_time()));
    problem.cycle_time = message.cycle_time();
    return reader_.EachElement(
        "tasks", message.tasks(), sets::kMaxElements, [&](const auto& task) {
          problem.durations.push_back(task.duration());
          return Require("duration", task.has_duration());
        });
  }

  absl::Status Read(const v1::BinPacking& message,
                    packing::BinProblem& problem) {
    PUNCTUAL_RETURN_IF_ERROR(Require("capacity", message.has_capacity()));
    problem.capacity = message.capacity();
    return reader_.EachElement(
        "items", message.items(), sets::kMaxElements, [&](const auto& item) {
          problem.items.push_back(
              {item.size(), item.has_count() ? item.count() : 1});
          copies_ += std::max(problem.items.back().count, 0);
          return Require("size", item.has_size());
        });
  }

  absl::Status ReadNodes(const RepeatedPtrField<std::string>& nodes, int most) {
    PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("nodes", nodes.size(), most));
    for (int i = 0; i < nodes.size(); ++i) {
      PUNCTUAL_RETURN_IF_ERROR(
          Within("nodes", i, out_.names.AddNew("", nodes[i], "nodes")));
    }
    return absl::OkStatus();
  }

  // Unless the nodes are listed, they are those that the edges mention.
  template <typename Message, typename Edge, typename Read>
  absl::Status ReadGraph(const Message& message, int most,
                         std::vector<Edge>& edges, Read read) {
    PUNCTUAL_RETURN_IF_ERROR(ReadNodes(message.nodes(), most));
    const auto node = [&](std::string_view field, const std::string& name) {
      return message.nodes().empty() ? out_.names.Mention(field, name)
                                     : out_.names.Find(field, name);
    };
    return reader_.Each(
        "edges", message.edges(), sizeof(Edge), [&](const auto& given) {
          Edge& edge = edges.emplace_back();
          PUNCTUAL_ASSIGN_OR_RETURN(edge.source,
                                    node("source", given.source()));
          PUNCTUAL_ASSIGN_OR_RETURN(edge.target,
                                    node("target", given.target()));
          if (out_.names.size() > most) {
            return InvalidField(
                "", absl::StrCat("makes more than ", most, " nodes"));
          }
          return read(given, edge);
        });
  }

  absl::Status Read(const v1::LinearArrangement& message,
                    arrangement::Problem& problem) {
    const absl::Status status =
        ReadGraph(message, sets::kMaxElements, problem.edges,
                  [](const auto& given, arrangement::Edge& edge) {
                    if (given.has_weight()) edge.weight = given.weight();
                    return absl::OkStatus();
                  });
    problem.node_count = out_.names.size();
    return status;
  }

  absl::Status ReadMatrix(const v1::Tour& message, tour::Problem& problem) {
    const int count = message.matrix_size();
    PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("matrix", count, tour::kMaxNodes));
    if (!message.edges().empty()) {
      return InvalidField("edges", "cannot be given together with matrix");
    }
    const auto one_each = [](std::string_view field, int entries, int nodes) {
      return entries == nodes
                 ? absl::OkStatus()
                 : InvalidField(
                       field,
                       absl::StrCat("has ", entries,
                                    " entries, must have one for each of ",
                                    nodes, " nodes"));
    };
    for (int node = 1; node <= count && message.nodes().empty(); ++node) {
      PUNCTUAL_RETURN_IF_ERROR(
          out_.names.AddNew("", std::to_string(node), "nodes"));
    }
    PUNCTUAL_RETURN_IF_ERROR(one_each("matrix", count, out_.names.size()));
    return reader_.Each("matrix", message.matrix(), sizeof(double) * count,
                        [&](const auto& row) {
                          PUNCTUAL_RETURN_IF_ERROR(
                              one_each("lengths", row.lengths_size(), count));
                          problem.matrix.insert(problem.matrix.end(),
                                                row.lengths().begin(),
                                                row.lengths().end());
                          return absl::OkStatus();
                        });
  }

  absl::Status Read(const v1::Tour& message, tour::Problem& problem) {
    PUNCTUAL_RETURN_IF_ERROR(ReadGraph(message, tour::kMaxNodes, problem.edges,
                                       [](const auto& given, tour::Edge& edge) {
                                         edge.length = given.length();
                                         return Require("length",
                                                        given.has_length());
                                       }));
    if (!message.matrix().empty())
      PUNCTUAL_RETURN_IF_ERROR(ReadMatrix(message, problem));
    problem.node_count = out_.names.size();
    problem.symmetric = message.symmetric();
    if (!message.start().empty()) {
      PUNCTUAL_ASSIGN_OR_RETURN(problem.start,
                                out_.names.Find("start", message.start()));
    }
    if (!message.end().empty()) {
      PUNCTUAL_ASSIGN_OR_RETURN(problem.end,
                                out_.names.Find("end", message.end()));
    }
    return absl::OkStatus();
  }

  // How often an order has an element. With very many copies there is no order.
  size_t Copies(int element) const {
    const auto* bins = std::get_if<packing::BinProblem>(&out_.problem);
    if (bins == nullptr || copies_ > sets::kMaxElements) return 1;
    return std::max(bins->items[element].count, 0);
  }

  const Task& task_;
  SetsRequest& out_;
  ElementReader reader_;
  int64_t copies_ = 0;
};

template <typename Problem, typename Message>
absl::StatusOr<std::shared_ptr<const SetsRequest>> DecodeAs(
    const Message& message, const char* kind, const Task& task,
    SolveContext& context) {
  auto out = std::make_shared<SetsRequest>(kind, context);
  PUNCTUAL_RETURN_IF_ERROR(
      Within(ProblemName(task.request),
             SetsDecoder(task, *out, context).Decode<Problem>(message)));
  return out;
}

}  // namespace

absl::StatusOr<std::shared_ptr<const SetsRequest>> DecodeSets(
    const Task& task, SolveContext& context) {
  const v1::SolveRequest& request = task.request;
  if (request.has_sequencing()) {
    return DecodeAs<sequencing::Problem>(request.sequencing(), "job", task,
                                         context);
  }
  if (request.has_line_balancing()) {
    return DecodeAs<packing::LineProblem>(request.line_balancing(), "task",
                                          task, context);
  }
  if (request.has_bin_packing()) {
    return DecodeAs<packing::BinProblem>(request.bin_packing(), "item", task,
                                         context);
  }
  if (request.has_linear_arrangement()) {
    return DecodeAs<arrangement::Problem>(request.linear_arrangement(), "node",
                                          task, context);
  }
  return DecodeAs<tour::Problem>(request.tour(), "node", task, context);
}

}  // namespace punctual::server
