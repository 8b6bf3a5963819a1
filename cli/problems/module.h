// What the command line needs to know about one problem: how it is read, and
// how its answer is shown as text, as CSV and in the report. all.h lists the
// modules.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/commands/commands.h"
#include "cli/flags/command_line.h"
#include "cli/output/lines.h"
#include "cli/readers/formats/request_format.h"
#include "cli/readers/table/table_schema.h"
#include "cli/report/picture_sources.h"
#include "cli/report/view.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

// A file of --output. Empty content means that there is no such file.
struct AnswerFile {
  const char* name;
  std::string (*content)(const v1::SavedAnswer&);
};

class ProblemModule {
 public:
  explicit ProblemModule(v1::SolveRequest::ProblemCase kind) : kind_(kind) {}
  virtual ~ProblemModule() = default;

  v1::SolveRequest::ProblemCase kind() const { return kind_; }

  // Input.

  // The columns and flags of the problem's table, if the general reader of
  // tables can read it.
  virtual std::optional<TableSchema> Schema() const { return std::nullopt; }

  // Adds the problem's commands. The default adds the one for its Schema().
  virtual void AddCommands(CommandLine& program) const;

  // File formats that hold only this problem, such as TSPLIB for tours.
  virtual std::vector<RequestFormat> FileFormats() const { return {}; }

  // Whether the request's answer can have values for every state. If not,
  // --all-states extends only the policy.
  virtual bool HasValuesOfAllStates(const v1::SolveRequest& /*request*/) const {
    return true;
  }

  // Text.

  // Adds the lines that describe the instance, and returns how its value is to
  // be shown.
  virtual Objective DescribeProblem(const v1::SolveRequest& request,
                                    Lines& lines) const = 0;

  // Adds the lines that say what to do. The summary has this problem's answer.
  virtual void DescribePlan(const v1::SolveRequest& request,
                            const v1::Summary& summary, Lines& lines) const = 0;

  // Adds the lines between the value and the quality, however the solve ended.
  // The default calls DescribePlan if the summary is feasible and has an
  // answer.
  virtual void DescribeOutcome(const v1::SolveRequest& request,
                               const v1::Summary& summary, Lines& lines) const;

  // Adds the lines that follow the value of an evaluated plan.
  virtual void DescribeEvaluation(const v1::SolveRequest& /*request*/,
                                  const v1::Evaluation& /*evaluation*/,
                                  Lines& /*lines*/) const {}

  // The files of --output. An empty string means that there is no such file.

  // The summary has this problem's answer.
  virtual std::string PlanCsv(const v1::Summary& /*summary*/) const {
    return "";
  }

  // The defaults of both write the answer's SetTable, if it has one.
  virtual std::string ValuesCsv(const v1::SavedAnswer& answer) const;
  virtual std::string PolicyCsv(const v1::SavedAnswer& answer) const;

  // Files that only this problem has. Their content is empty for the answers of
  // other problems. A file of such a name is replaced or removed along with an
  // earlier answer, so choose names that a user's own files are unlikely to
  // have.
  virtual std::vector<AnswerFile> OwnFiles() const { return {}; }

  // The report.

  // The names of the nodes, possibly with repeats, if the problem can be drawn
  // on a map.
  virtual std::optional<std::vector<std::string>> MapNodes(
      const v1::SolveRequest& /*request*/) const {
    return std::nullopt;
  }

  // Adds the pictures of an answer whose summary has a value or a grid.
  virtual void Draw(const PictureSources& /*sources*/,
                    page::View& /*view*/) const {}

  // `evaluate` and `lookup`.

  // Copies into `request` the parameters that the solve was asked to find, such
  // as a deadline, so that its plan is evaluated under them.
  virtual void AdoptSolvedParameters(const v1::Summary& /*summary*/,
                                     v1::SolveRequest& /*request*/) const {}

  // Declares the problem's own flags of `evaluate`, and adds the extension that
  // holds them to `flags`.
  virtual void ExtendEvaluate(FlagSet& /*command*/,
                              EvaluateFlags& /*flags*/) const {}

  // Finds the decision in the state that the flags describe. The default reads
  // it from the answer's tables.
  virtual absl::StatusOr<Advice> Decide(const v1::SavedAnswer& answer,
                                        const LookupFlags& flags) const;

 private:
  v1::SolveRequest::ProblemCase kind_;
};

// Every module, in the order of the commands in the help.
std::vector<const ProblemModule*> AllProblems();

// The module of the request's problem. A request that has none gets a module
// that shows nothing, and it is left to the server to refuse that request.
const ProblemModule& ModuleFor(const v1::SolveRequest& request);

}  // namespace punctual::cli
