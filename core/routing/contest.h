#pragma once

#include <array>

namespace punctual::routing {

// Chances closer than this are equal, and one this small is no hope. It lies
// well above the noise of the FFT, which therefore never chooses an edge.
inline constexpr double kChanceTolerance = 1e-13;

// The choice of an edge at one node, for a block of steps. Edges enter one by
// one. At each step the leader is the one with the least detour among those
// whose chance equals the best. A detour is the expected time to finish, less
// that of the way home. Where edges have costs, savings stand for the chances.
class Contest {
 public:
  static constexpr int kMaxSteps = 64;
  using Row = std::array<double, kMaxSteps>;

  // Of one step.
  struct Standing {
    double best = 0;
    double leader_chance = 0;
    double detour = 0;
    double leader = 0;  // An entrant's number, or kNobody.
  };
  static constexpr double kNobody = -1;

  Contest();

  // Starts anew with no entrants. One with no more than `hopeless` never leads.
  void Reset(int step_count, double hopeless = 0) {
    floor = hopeless;
    kernels_->reset(*this, step_count);
  }

  // Whether an edge with at most these chances could lead at some step.
  bool CouldTie(const Row& ceiling) const {
    return kernels_->could_tie(*this, ceiling);
  }

  // Likewise, knowing that its detours are `detour` + `later_detours`.
  bool CouldLead(const Row& ceiling, double detour,
                 const Row& later_detours) const {
    return kernels_->could_lead(*this, ceiling, detour, later_detours);
  }

  void Enter(int entrant, const Row& chances, double detour,
             const Row& later_detours) {
    kernels_->enter(*this, entrant, chances, detour, later_detours);
  }

  Standing standing(int step) const {
    return {best[step], leader_chances[step], detours[step], leaders[step]};
  }
  void Restore(int step, const Standing& standing) {
    best[step] = standing.best;
    leader_chances[step] = standing.leader_chance;
    detours[step] = standing.detour;
    leaders[step] = standing.leader;
  }

  struct Kernels {
    void (*reset)(Contest&, int);
    bool (*could_tie)(const Contest&, const Row&);
    bool (*could_lead)(const Contest&, const Row&, double, const Row&);
    void (*enter)(Contest&, int, const Row&, double, const Row&);
  };

  // By step; all doubles, so that one vector type serves.
  alignas(64) Row best = {};
  alignas(64) Row leader_chances = {};
  alignas(64) Row detours = {};
  alignas(64) Row leaders = {};
  int steps = 0;
  double floor = 0;

 private:
  const Kernels* kernels_;
};

}  // namespace punctual::routing
