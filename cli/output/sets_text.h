// What the problems over feasible sets add to an answer for a person.

#pragma once

#include "cli/output/lines.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// ", 3 precedences", or nothing for none.
std::string AndPrecedences(int count);

void DescribeState(const v1::WorkState& state, Lines& lines);

// These say what was asked.
Objective DescribeProblem(const v1::Sequencing& problem, Lines& lines);
Objective DescribeProblem(const v1::LineBalancing& problem, Lines& lines);
Objective DescribeProblem(const v1::BinPacking& problem, Lines& lines);
Objective DescribeProblem(const v1::LinearArrangement& problem, Lines& lines);
Objective DescribeProblem(const v1::Tour& problem, Lines& lines);

// These say what to do.
void DescribePlan(const v1::Sequencing& problem,
                  const v1::SequencingSummary& answer, Lines& lines);
void DescribePlan(const v1::Line& line, Lines& lines);
void DescribePlan(const v1::Packing& packing, Lines& lines);
void DescribePlan(const v1::ArrangementSummary& answer, Lines& lines);
void DescribePlan(const v1::Tour& problem, const v1::TourSummary& answer,
                  Lines& lines);

// "weighted tardiness 12", for the variant with this index.
std::string ShowVariant(const v1::Sequencing& problem, int index, double value);

}  // namespace punctual::cli
