# It has no gRPC, so that ThreadSanitizer sees all of its synchronisation.
punctual_library(queue SOURCES admission.cc pushback.cc worker_pool.cc PUBLIC punctual::base)
