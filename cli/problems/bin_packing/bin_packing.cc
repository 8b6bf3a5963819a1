// The command line's module for bin packing.

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/output/csv_writer.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/bin_packing/bpplib.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/report/lanes.h"
#include "core/base/errors.h"

namespace punctual::cli {
namespace {

page::Lanes BinChart(const v1::BinPacking& problem, const v1::Packing& plan) {
  const page::ByName items(problem.items());
  page::Lanes chart = {"Bin loads", "Size", "The dashed line is the capacity."};
  chart.limit = problem.capacity();
  for (const v1::Packing::Bin& bin : plan.bins()) {
    page::Lane lane = {Counted(std::max(1, bin.count()), "bin")};
    for (const v1::Packing::Part& part : bin.parts()) {
      constexpr int kMaxApart = 20;
      const int count = std::max(1, part.count());
      const int together = count > kMaxApart ? count : 1;
      for (int done = 0; done < count; done += together) {
        page::Append(page::ShowCopies(together, part.item()),
                     together * items[part.item()].size(), lane);
      }
    }
    chart.lanes.push_back(std::move(lane));
  }
  return chart;
}

class BinPackingCli final : public ProblemModule {
 public:
  BinPackingCli() : ProblemModule(v1::SolveRequest::kBinPacking) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{.kind = kind(),
                       .help = "Pack items into the fewest bins.",
                       .list = "items",
                       .quantity = {SizeColumn()},
                       .numbers = {CountColumn()},
                       .flags = {kCapacityFlag, kMethodFlag}};
  }

  std::vector<RequestFormat> FileFormats() const override {
    return {ProblemFormat("bpplib", {}, ParseBpplib,
                          &v1::SolveRequest::mutable_bin_packing)};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::BinPacking& problem = request.bin_packing();
    size_t copies = 0;
    for (const auto& item : problem.items())
      copies += item.has_count() ? item.count() : 1;
    lines.Add("Packing",
              fmt::format("capacity {}; {}", FormatNumber(problem.capacity()),
                          Counted(copies, "piece")));
    return Minimise("Bins");
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& summary, Lines& lines) const override {
    const v1::Packing& packing = summary.bin_packing();
    for (const v1::Packing::Bin& bin : packing.bins()) {
      google::protobuf::RepeatedPtrField<std::string> parts;
      for (const v1::Packing::Part& part : bin.parts()) {
        *parts.Add() = part.count() == 1
                           ? part.item()
                           : fmt::format("{} x {}", part.count(), part.item());
      }
      lines.Add(
          Counted(bin.count(), "bin") + " of",
          fmt::format("{} (load {})", ShowAll(parts), ShowAmount(bin.load())));
    }
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    const v1::Packing& packing = summary.bin_packing();
    CsvWriter csv = {"pattern", "bins", "load", "name", "count"};
    for (int number = 0; const v1::Packing::Bin& bin : packing.bins()) {
      ++number;
      for (const v1::Packing::Part& part : bin.parts()) {
        csv.Number(number).Number(bin.count()).Number(bin.load());
        csv.Text(part.item()).Number(part.count()).EndRow();
      }
    }
    return std::move(csv).Take();
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::SavedAnswer& answer = sources.answer;
    view.lanes = BinChart(answer.request().bin_packing(),
                          answer.summary().bin_packing());
  }
};

}  // namespace

const ProblemModule& BinPackingModule() {
  static const BinPackingCli kModule;
  return kModule;
}

}  // namespace punctual::cli
