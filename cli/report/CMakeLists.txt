target_sources(punctual_cli PRIVATE report.cc)
