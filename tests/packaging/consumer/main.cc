#include <iostream>

#include "core/knapsack/knapsack.h"
#include "core/routing/routing.h"

int main() {
  punctual::routing::Problem trip;
  trip.node_count = 2;
  trip.edges = {{0, 1, {punctual::Discrete{{10, 20}, {0.75, 0.25}}}}};
  trip.origins = {0};
  trip.destination = 1;
  trip.deadline = 15;

  punctual::knapsack::Problem packing;
  packing.items = {{{punctual::Fixed{2}}, {5}}};
  packing.capacity = 7;

  punctual::SolveContext context;
  std::cout << *Solve(trip, context)->value << ' '
            << *Solve(packing, context)->value << '\n';
}
