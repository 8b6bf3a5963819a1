#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "cli/output/lines.h"
#include "cli/problems/module.h"
#include "cli/saved_answer.h"
#include "core/base/status_macros.h"
#include "google/protobuf/struct.pb.h"

namespace punctual::cli {
namespace {

std::string AdviceAsJson(const Advice& advice) {
  google::protobuf::Struct object;
  auto& fields = *object.mutable_fields();
  auto& next = *fields["next"].mutable_list_value();
  for (const std::string& name : advice.next) {
    next.add_values()->set_string_value(name);
  }
  if (!advice.edge_id.empty())
    fields["edge_id"].set_string_value(advice.edge_id);
  if (advice.value.has_value()) fields["value"].set_number_value(*advice.value);
  if (advice.wait.has_value()) {
    auto& wait = *fields["wait"].mutable_struct_value()->mutable_fields();
    wait["left"].set_number_value(advice.wait->left);
    if (advice.wait->clock.has_value()) {
      wait["clock"].set_string_value(advice.wait->clock->time());
    }
  }
  return ToJson(object);
}

std::string WaitInWords(const Advice::Wait& wait) {
  const std::string left = ShowAmount(wait.left) + " left";
  return wait.clock.has_value()
             ? "wait until " + ShowClockTime(*wait.clock) + ", with " + left
             : "wait until there is " + left;
}

std::string AdviceAsText(const Advice& advice) {
  Lines lines;
  lines.Add("Next", advice.wait.has_value()
                        ? WaitInWords(*advice.wait)
                        : ShowAll({advice.next.begin(), advice.next.end()}));
  if (!advice.edge_id.empty()) lines.Add("By edge", advice.edge_id);
  if (advice.value.has_value()) lines.Add("Value", ShowAmount(*advice.value));
  return lines.Text();
}

}  // namespace

absl::Status RunLookup(const LookupFlags& flags) {
  PUNCTUAL_ASSIGN_OR_RETURN(const v1::SavedAnswer answer,
                            ReadAnswer(flags.path));
  PUNCTUAL_ASSIGN_OR_RETURN(const Advice advice,
                            ModuleFor(answer.request()).Decide(answer, flags));
  return Print(flags.call.json ? AdviceAsJson(advice) : AdviceAsText(advice));
}

}  // namespace punctual::cli
