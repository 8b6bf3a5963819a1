punctual_library(lists
  SOURCES dominance_list.cc validate.cc
  PUBLIC punctual::base)
