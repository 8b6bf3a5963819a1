// Kernels are compiled for several instruction sets through Highway, which
// picks the best one that the processor has at run time.

#pragma once

#include <string>

#include "absl/functional/function_ref.h"

namespace punctual {

// The instruction set that kernels use now, in Highway's terms: "AVX3"
// (AVX-512), "AVX2", "SSSE3", "NEON", "SCALAR" or "EMU128".
std::string InstructionSetName();

// For tests and benchmarks: calls `visit` once under each instruction set that
// this processor can run. No other thread may be solving meanwhile.
void ForEachInstructionSet(absl::FunctionRef<void()> visit);

}  // namespace punctual
