target_sources(punctual_cli PRIVATE
  bin_packing/bpplib.cc
  knapsack/knapsack_text.cc
  line_balancing/alb.cc
  routing/edge_table.cc
  routing/route_command.cc
  routing/routing_text.cc
  routing/trip_policy.cc
  routing/trip_view.cc
  shared/item_view.cc
  stochastic_scheduling/scheduling_text.cc
  stochastic_scheduling/scheduling_view.cc
  tour/tour.cc
  tour/tsplib.cc
  tour/tsplib_entries.cc
  tour/tsplib_weights.cc)
