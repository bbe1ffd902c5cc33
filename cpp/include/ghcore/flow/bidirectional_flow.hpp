#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "ghcore/flow/residual_network.hpp"
#include "ghcore/graph/cut.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail {

/// Small flows between nearby nodes of a network that changes, by augmenting paths that are sought
/// from both ends. The search that has read less goes on. So a cut costs about its smaller side,
/// whichever end that holds, and a hub's arcs are seldom read.
template <Capacity Cap>
class BidirectionalFlow {
 public:
  BidirectionalFlow(ResidualNetwork<Cap>& network, Monitor& monitor)
      : network_(&network), monitor_(&monitor), visits_(network.num_nodes()) {}

  /// A minimum cut between s and t, with either side, or else `limit` with no side. Empty if the
  /// monitor's work passes `deadline` first. It leaves no flow on the network.
  std::optional<Cut<Cap>> find_cut(Node s, Node t, Cap limit, std::uint64_t deadline) {
    Cut<Cap> cut;
    while (cut.value < limit && cut.side.empty() && monitor_->work() <= deadline) {
      if (const std::optional<ArcId> link = search(s, t)) {
        cut.value += augment(*link, limit - cut.value);
      } else {
        cut.side = searches_[searches_[forward].is_stuck() ? forward : backward].nodes;
      }
    }
    network_->clear_flow();
    if (cut.value < limit && cut.side.empty()) return std::nullopt;
    return cut;
  }

 private:
  static constexpr std::uint8_t forward = 0;
  static constexpr std::uint8_t backward = 1;
  static constexpr std::uint8_t unseen = 2;

  struct Visit {
    ArcId arc = 0;  // by which it was reached, in the direction of the flow
    std::uint8_t by = unseen;
  };

  struct Search {
    [[nodiscard]] bool is_stuck() const { return next == nodes.size(); }

    std::vector<Node> nodes;
    std::size_t next = 0;
    std::size_t work = 0;
  };

  /// Returns an arc from a node that s reaches to one that reaches t.
  std::optional<ArcId> search(Node s, Node t) {
    for (Search& search : searches_) {
      for (const Node node : search.nodes) visits_[node].by = unseen;
      search.nodes.clear();
      search.next = search.work = 0;
    }
    visit(s, {0, forward});
    visit(t, {0, backward});
    const auto work_after_step = [&](const Search& search) {
      return search.work + 1 + network_->range(search.nodes[search.next]).size();
    };
    while (std::ranges::none_of(searches_, &Search::is_stuck)) {
      const bool is_forward =
          work_after_step(searches_[forward]) <= work_after_step(searches_[backward]);
      if (const auto link = step(is_forward ? forward : backward)) return link;
    }
    return std::nullopt;
  }

  std::optional<ArcId> step(std::uint8_t way) {
    Search& search = searches_[way];
    const ArcRange range = network_->range(search.nodes[search.next++]);
    search.work += 1 + range.size();
    monitor_->tick(1 + range.size());
    for (ArcId id = range.begin; id < range.end; ++id) {
      const Arc<Cap>& arc = (*network_)[id];
      const ArcId along = way == forward ? id : arc.mate;
      if (visits_[arc.head].by == way || (*network_)[along].residual == 0) continue;
      if (visits_[arc.head].by != unseen) return along;
      visit(arc.head, {along, way});
    }
    return std::nullopt;
  }

  void visit(Node node, Visit how) {
    visits_[node] = how;
    searches_[how.by].nodes.push_back(node);
  }

  Cap augment(ArcId link, Cap most) {
    const auto head = [&](ArcId id) { return (*network_)[id].head; };
    const auto tail = [&](ArcId id) { return head((*network_)[id].mate); };
    path_.assign(1, link);
    for (Node node = tail(link); node != searches_[forward].nodes[0]; node = tail(path_.back())) {
      path_.push_back(visits_[node].arc);
    }
    for (Node node = head(link); node != searches_[backward].nodes[0]; node = head(path_.back())) {
      path_.push_back(visits_[node].arc);
    }
    for (const ArcId id : path_) most = std::min(most, (*network_)[id].residual);
    for (const ArcId id : path_) network_->push(id, most);
    return most;
  }

  ResidualNetwork<Cap>* network_;
  Monitor* monitor_;
  std::vector<Visit> visits_;
  std::array<Search, 2> searches_;
  std::vector<ArcId> path_;
};

}  // namespace ghcore::detail
