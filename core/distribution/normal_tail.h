// Vectorised survival functions of the normal and lognormal distributions. A
// city's road network has millions of grid cells to evaluate, and with
// std::erfc that would outlast the solve. The absolute error is below 1e-15.

#pragma once

#include <span>

namespace punctual {

// Replaces each x by Pr[mean + sd Z > x], for a standard normal Z.
void ReplaceByNormalTail(double mean, double sd, std::span<double> points);

// Replaces each x by Pr[median exp(sigma Z) > x].
void ReplaceByLognormalTail(double median, double sigma,
                            std::span<double> points);

}  // namespace punctual
