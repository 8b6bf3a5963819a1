// The service for health checks and reflection.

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

// Serves health and reflection in bounded memory, since health needs no token.
// gRPC's own services accept any number of requests of any size.
//
// The number of calls is limited for each RPC. Beyond the limit a new watch is
// refused. For the other kinds the oldest call is ended instead, so that
// stalled calls cannot lock out a prompt one.
//
// gRPC reports a request's size only once it holds all of it. So a call is also
// ended if, while its request is being received, the process grows by more than
// the solver service accounts for.
//
// Destroy the service only after its gRPC server has shut down.
class AuxiliaryService {
 public:
  // `solver` must outlive this object.
  AuxiliaryService(const std::vector<AuxiliaryRpc>& rpcs,
                   const Service& solver);

  void AddRpcsTo(ByteService& service);

  // Sends each watch its answer again if that has changed.
  void RefreshWatches();

 private:
  struct OpenCall {
    std::shared_ptr<AuxiliaryCall> call;
    // The minimum of Service::UnaccountedBytes() while the call has been
    // receiving.
    size_t least_unaccounted = SIZE_MAX;
  };
  struct Method {
    const AuxiliaryRpc rpc;
    std::map<uint64_t, OpenCall> calls = {};  // Keyed by order of arrival.
  };

  AuxiliaryCall* Begin(Method& method, grpc::CallbackServerContext& context);
  void RunWatchdog(const std::stop_token& stop);
  // Ends the calls that may be receiving a large request. Returns false if no
  // call was receiving.
  bool ShedLargeRequests();

  const Service& solver_;
  // Guards the methods' calls, `arrivals_` and `had_recent_call_`.
  std::mutex mutex_;
  uint64_t arrivals_ = 0;
  bool had_recent_call_ = false;
  std::condition_variable_any arrived_;
  std::list<Method> methods_;
  // Whether the watchdog's last round ended a call. Only the watchdog uses it.
  bool has_shed_ = false;
  std::jthread watchdog_;  // Declared last, so that it is joined first.
};

}  // namespace punctual::server
