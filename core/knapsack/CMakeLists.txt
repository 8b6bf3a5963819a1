punctual_library(knapsack
  SOURCES accuracy.cc check.cc evaluate.cc knapsack.cc lagrangian_bound.cc once.cc orders.cc
    problem.cc renewal.cc rules.cc screen.cc sizes.cc solution.cc stages.cc target.cc
  PUBLIC punctual::base punctual::convolution punctual::distribution punctual::evaluation)
