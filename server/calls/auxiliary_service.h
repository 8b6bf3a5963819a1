#pragma once

#include <condition_variable>
#include <cstdint>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "server/calls/auxiliary_call.h"
#include "server/calls/byte_service.h"

namespace punctual::server {

class Service;

// Serves health and reflection within bounds on their memory, since anyone may
// call health. gRPC's own services take any number of requests of any size.
//
// Number: beyond an RPC's limit a new watch is refused. For the other kinds
// the oldest call is ended instead, so that stalled calls cannot keep out a
// prompt one.
//
// Size: gRPC tells a request's size only once it holds all of it. So a call is
// also ended if, while its request is on its way, the process grows by more
// than the solver service accounts for.
//
// Destroy it only after its gRPC server has shut down.
class AuxiliaryService {
 public:
  // `solver` must outlive it.
  AuxiliaryService(const std::vector<AuxiliaryRpc>& rpcs,
                   const Service& solver);

  void AddRpcsTo(ByteService& service);

  // Call it when the answer to a watch may have changed.
  void RefreshWatches();

 private:
  struct OpenCall {
    std::shared_ptr<AuxiliaryCall> call;
    // The least of Service::UnaccountedBytes() while it has been receiving.
    size_t least_unaccounted = SIZE_MAX;
  };
  struct Method {
    const AuxiliaryRpc rpc;
    std::map<uint64_t, OpenCall> calls = {};  // By order of arrival.
  };

  AuxiliaryCall* Begin(Method& method, grpc::CallbackServerContext& context);
  void WatchMemory(const std::stop_token& stop);
  // Ends the calls that are suspected of a large request. False if no call was
  // receiving.
  bool ShedLargeRequests();

  const Service& solver_;
  std::mutex mutex_;  // Guards the calls of the methods, and the next two.
  uint64_t arrivals_ = 0;
  bool arrived_lately_ = false;
  std::condition_variable_any arrived_;
  std::list<Method> methods_;
  bool has_shed_ = false;  // The watcher's own: in its last round.
  std::jthread watcher_;   // Last, so that it ends first.
};

}  // namespace punctual::server
