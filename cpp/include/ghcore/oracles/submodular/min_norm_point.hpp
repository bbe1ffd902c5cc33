#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace ghcore::detail {

/// Wolfe's algorithm (1976) for the point of least norm in a polytope, given one vertex at a time.
/// It keeps a *corral*: affinely independent vertices, of which the point is a convex combination.
class MinNormPoint {
 public:
  /// Where it is wider than double, weights that span 15 digits still converge.
  using Real = long double;
  using Vector = std::vector<Real>;

  explicit MinNormPoint(const Vector& vertex) : corral_{vertex}, shares_{1}, point_(vertex) {}

  [[nodiscard]] const Vector& point() const { return point_; }

  /// Takes a vertex that minimises the product with the point. Returns whether that moved the
  /// point nearer to the origin.
  bool add(Vector vertex) {
    const Real before = dot(point_, point_);
    if (std::ranges::find(corral_, vertex) != corral_.end()) return false;
    corral_.push_back(std::move(vertex));
    shares_.push_back(0);
    do {
      if (!extend_basis()) return false;
    } while (!move_towards(affine_minimum()));
    // The point must stay in the polytope, however much was lost to rounding.
    const Real total = std::accumulate(shares_.begin(), shares_.end(), Real{0});
    for (Real& share : shares_) share /= total;
    std::ranges::fill(point_, 0);
    for (std::size_t i = 0; i < corral_.size(); ++i) add_multiple(point_, shares_[i], corral_[i]);
    return dot(point_, point_) < before;
  }

 private:
  static Real dot(const Vector& one, const Vector& other) {
    return std::inner_product(one.begin(), one.end(), other.begin(), Real{0});
  }

  static void add_multiple(Vector& sum, Real factor, const Vector& term) {
    for (std::size_t i = 0; i < term.size(); ++i) sum[i] += factor * term[i];
  }

  /// Completes the QR factors of the vertices less the first. False if they are dependent.
  bool extend_basis() {
    while (basis_.size() + 1 < corral_.size()) {
      Vector direction = corral_[basis_.size() + 1];
      add_multiple(direction, -1, corral_[0]);
      Vector column(basis_.size(), 0);
      for (int pass = 0; pass < 2; ++pass) {  // Gram-Schmidt twice is orthogonal to rounding
        for (std::size_t i = 0; i < basis_.size(); ++i) {
          const Real along = dot(basis_[i], direction);
          add_multiple(direction, -along, basis_[i]);
          column[i] += along;
        }
      }
      const Real length = std::sqrt(dot(direction, direction));
      if (length == 0) return false;
      for (Real& coordinate : direction) coordinate /= length;
      column.push_back(length);
      basis_.push_back(std::move(direction));
      columns_.push_back(std::move(column));
    }
    return true;
  }

  /// The shares, of any sign, of the corral's affine combination of least norm.
  [[nodiscard]] Vector affine_minimum() const {
    Vector rest(basis_.size());
    for (std::size_t i = 0; i < rest.size(); ++i) rest[i] = -dot(basis_[i], corral_[0]);
    Vector shares(corral_.size(), 1);
    for (std::size_t i = rest.size(); i > 0; --i) {
      shares[i] = rest[i - 1] / columns_[i - 1].back();
      shares[0] -= shares[i];
      add_multiple(rest, -shares[i], columns_[i - 1]);
    }
    return shares;
  }

  /// Returns whether it got there. If not, it stops where a share is 0, and drops that vertex.
  bool move_towards(const Vector& target) {
    Real step = 1;
    std::size_t blocking = target.size();
    for (std::size_t i = 0; i < target.size(); ++i) {
      if (target[i] >= 0 || shares_[i] > step * (shares_[i] - target[i])) continue;
      step = shares_[i] / (shares_[i] - target[i]);
      blocking = i;
    }
    for (std::size_t i = 0; i < target.size(); ++i) {
      shares_[i] = std::max<Real>(shares_[i] + (step * (target[i] - shares_[i])), 0);
    }
    if (blocking == target.size()) return true;
    corral_.erase(corral_.begin() + static_cast<std::ptrdiff_t>(blocking));
    shares_.erase(shares_.begin() + static_cast<std::ptrdiff_t>(blocking));
    basis_.resize(std::max<std::size_t>(blocking, 1) - 1);
    columns_.resize(basis_.size());
    return false;
  }

  std::vector<Vector> corral_;
  Vector shares_;
  Vector point_;
  std::vector<Vector> basis_;
  std::vector<Vector> columns_;  // of the triangular factor
};

}  // namespace ghcore::detail
