#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/oracles/approximate/answers.hpp"
#include "ghcore/oracles/approximate/cut_table.hpp"
#include "ghcore/oracles/approximate/emulator.hpp"
#include "ghcore/oracles/approximate/stored_cuts.hpp"
#include "ghcore/oracles/oracle.hpp"

namespace ghcore::detail::approximate {

/// Visits the O(log size) cells that make up each stretch, in a segment tree whose leaves are the
/// cells from `size` on, and where cell c lies above 2 c and 2 c + 1.
template <class Visit>
void for_each_cell(const std::vector<Stretch>& stretches, std::size_t size, Visit visit) {
  for (const auto [begin, end] : stretches) {
    for (std::size_t low = begin + size, high = end + size; low < high; low /= 2, high /= 2) {
      if (low % 2 != 0) visit(low++);
      if (high % 2 != 0) visit(--high);
    }
  }
}

/// The recursion. It asks only about the graph itself, never a contraction, so errors don't add up.
/// A group of g nodes takes O(g log g) time, if each answer has O(1) bounds.
template <Capacity Cap>
class Expansions {
 public:
  /// Cuts from `infinity` on count as equal.
  Expansions(Answers<Cap> answers, double factor, Cap infinity, Run& run)
      : stored(count_of(answers.order)),
        emulator(count_of(answers.order), run.monitor),
        answers_(std::move(answers)),
        factor_(factor),
        infinity_(infinity),
        run_(&run),
        places_(answers_.order.size()),
        last_placement_(places_.size(), none),
        asked_(count_of(places_)) {
    for (Place place = 0; place < places_.size(); ++place) {
      places_[place] = stored.place[answers_.order[place]] = place;
    }
    std::int64_t queries = 0;
    std::int64_t deepest = 0;
    if (places_.size() > 1) open_.push_back({places_, 1});
    while (!open_.empty()) {
      const auto [group, depth] = open_.back();
      open_.pop_back();
      expand(group, depth);
      queries += std::ssize(group) - 1;
      deepest = std::max(deepest, depth);
    }
    run.stats.counters["queries"] = queries;
    run.stats.counters["stored_cuts"] = std::ssize(stored.cuts);
    run.stats.counters["depth"] = deepest;
  }

  StoredCuts<Cap> stored;
  Emulator<Cap> emulator;  ///< Of the edges from each pivot to its group.

 private:
  /// Rounding that a user's oracle may have, as in `verify`.
  static constexpr double rounding = 1 + 1e-9;
  /// The steps of the monitor that one node takes in one stage of an expansion.
  static constexpr std::size_t steps_per_member = 16;

  struct Group {
    std::span<Place> places;  // ascending
    std::int64_t depth;
  };

  /// The lightest of some answers, and the lightest of those that hold at most half of the group.
  struct Lightest {
    std::size_t any = none;
    std::size_t small = none;
  };

  struct Answer {
    bool is_small;
    std::size_t stored_as = none;
    Cap edge_weight = 0;
    std::size_t keepers = 0;
  };

  [[nodiscard]] double ratio(std::size_t heavier, std::size_t lighter) const {
    const Cap high = asked_.value(heavier);
    const Cap low = asked_.value(lighter);
    if (high == low) return 1;
    if (high >= infinity_ || low == 0) return std::numeric_limits<double>::infinity();
    return static_cast<double>(high) / static_cast<double>(low);
  }

  /// Ties go to the earlier answer, so that all nodes rank the answers alike.
  void offer(std::size_t cut, std::size_t& best) const {
    if (cut == none) return;
    if (best == none || std::pair(asked_.value(cut), cut) < std::pair(asked_.value(best), best)) {
      best = cut;
    }
  }

  /// A pair is always asked the same way round, so one of the two has the smaller side.
  [[nodiscard]] Ends with_pivot(Place place) const {
    const auto [low, high] = std::minmax(answers_.order[place], answers_.order[pivot_]);
    return {low, high};
  }

  template <class Step>
  void for_each_member(Step step) {
    for (std::size_t member = 0; member < others_.size(); ++member) {
      run_->monitor.tick(steps_per_member);
      step(member);
    }
  }

  void expand(std::span<Place> group, std::int64_t depth) {
    const std::size_t pivot_index = run_->random.below(group.size());
    pivot_ = group[pivot_index];
    others_.assign(group.begin(), group.end());
    others_.erase(others_.begin() + static_cast<std::ptrdiff_t>(pivot_index));
    survey();
    choose_cuts(slack());
    store_cuts();
    auto kept = kept_.begin();
    for (const Place node : group) place(node, node == pivot_ ? none : *kept++);
    split(group, depth);
    run_->monitor.advance();
  }

  /// Asks each member against the pivot, and finds the lightest answers that hold each.
  void survey() {
    const std::size_t size = others_.size();
    asked_.clear();
    about_.clear();
    lightest_.assign(2 * size, {});
    for_each_member([&](std::size_t cut) {
      answers_.add_cut(with_pivot(others_[cut]), asked_);
      asked_.list_parted(cut, others_, pivot_, parted_);
      std::size_t inside = 0;
      for (const auto [begin, end] : parted_) inside += end - begin;
      const bool is_small = 2 * inside <= size + 1;
      about_.push_back({is_small});
      for_each_cell(parted_, size, [&](std::size_t cell) {
        offer(cut, lightest_[cell].any);
        if (is_small) offer(cut, lightest_[cell].small);
      });
    });
    run_->monitor.for_each_index(std::size_t{2}, 2 * size, [&](std::size_t cell) {
      offer(lightest_[cell / 2].any, lightest_[cell].any);
      offer(lightest_[cell / 2].small, lightest_[cell].small);
    });
  }

  [[nodiscard]] Lightest lightest(std::size_t member) const {
    return lightest_[others_.size() + member];
  }

  /// The least ratio to the lightest cut at which all nodes with a small cut can join one.
  double slack() {
    double most = 1;
    for_each_member([&](std::size_t member) {
      const auto [any, small] = lightest(member);
      if (ratio(member, any) > factor_ * rounding) {
        throw WrongAnswer(with_pivot(others_[member]),
                          "is over 1 + epsilon / 3 times as heavy as another cut between them");
      }
      if (about_[member].is_small) most = std::max(most, ratio(small, any));
    });
    return most;
  }

  /// A member that keeps `any` for want of a small cut keeps a large one, as `allowed` >= 1.
  void choose_cuts(double allowed) {
    kept_.clear();
    for_each_member([&](std::size_t member) {
      const auto [any, small] = lightest(member);
      kept_.push_back(small == none || ratio(small, any) > allowed ? any : small);
    });
  }

  /// A large cut's edge is no lighter than those of the small groups inside it, or the tree could
  /// give those pairs less than their minimum cut.
  void store_cuts() {
    const std::size_t size = others_.size();
    heaviest_small_.assign(2 * size, 0);
    for_each_member([&](std::size_t member) {
      const std::size_t cut = kept_[member];
      if (about_[cut].is_small) heaviest_small_[size + member] = asked_.value(cut);
    });
    for (std::size_t cell = size - 1; cell > 0; --cell) {
      heaviest_small_[cell] = std::max(heaviest_small_[2 * cell], heaviest_small_[(2 * cell) + 1]);
    }
    for_each_member([&](std::size_t member) {
      const std::size_t cut = kept_[member];
      Answer& answer = about_[cut];
      if (answer.keepers++ == 0) {
        answer.stored_as = stored.cuts.size();
        stored.cuts.copy(asked_, cut);
        answer.edge_weight = answer.is_small ? asked_.value(cut) : large_edge_weight(cut);
      }
      emulator.add({answers_.order[others_[member]], answers_.order[pivot_], answer.edge_weight});
    });
  }

  Cap large_edge_weight(std::size_t cut) {
    Cap weight = asked_.value(cut);
    asked_.list_parted(cut, others_, pivot_, parted_);
    run_->monitor.tick(parted_.size());
    for_each_cell(parted_, others_.size(),
                  [&](std::size_t cell) { weight = std::max(weight, heaviest_small_[cell]); });
    return weight;
  }

  void place(Place node, std::size_t cut) {
    const std::size_t added = stored.kept.size();
    const std::size_t before = std::exchange(last_placement_[node], added);
    if (before != none) stored.next[before] = added;
    stored.kept.push_back(cut == none ? none : about_[cut].stored_as);
    stored.is_large.push_back(cut != none && !about_[cut].is_small);
    stored.next.push_back(none);
  }

  /// Sorts the members into the next groups: one for each small cut, and one for all large ones.
  void split(std::span<Place> group, std::int64_t depth) {
    std::size_t begin = 0;
    const auto open = [&](std::size_t size) {
      if (size > 1) open_.push_back({group.subspan(begin, size), depth + 1});
      return std::exchange(begin, begin + size);
    };
    free_slot_.clear();
    for (const Answer& answer : about_) {
      free_slot_.push_back(open(answer.is_small ? answer.keepers : 0));
    }
    std::size_t large_slot = open(others_.size() - begin);
    for_each_member([&](std::size_t member) {
      const std::size_t cut = kept_[member];
      group[about_[cut].is_small ? free_slot_[cut]++ : large_slot++] = others_[member];
    });
  }

  Answers<Cap> answers_;
  double factor_;
  Cap infinity_;
  Run* run_;
  std::vector<Place> places_;  // each open group is a stretch of it
  std::vector<Group> open_;
  std::vector<std::size_t> last_placement_;

  // The expansion at hand. Answer i is that for member i.
  Place pivot_ = 0;
  std::vector<Place> others_;
  CutTable<Cap> asked_;
  std::vector<Answer> about_;
  std::vector<std::size_t> kept_;       // for each member, an answer
  std::vector<Lightest> lightest_;      // a segment tree over the members
  std::vector<Cap> heaviest_small_;     // another, of the small cuts that they keep
  std::vector<std::size_t> free_slot_;  // for each small answer, in the group
  std::vector<Stretch> parted_;
};

}  // namespace ghcore::detail::approximate
