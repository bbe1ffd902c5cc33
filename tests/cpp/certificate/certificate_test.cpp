#include "ghcore/certificate/certificate.hpp"

#include <vector>

#include "checks.hpp"
#include "ghcore/methods/gomory_hu.hpp"

namespace ghcore::testing {
namespace {

TEST(Certificate, ProvesTrueTreesInBothForms) {
  for (int seed = 0; seed < 20; ++seed) {
    const auto weighted = random_graph(14, 15 + (2 * seed), 14, 9, seed);
    const auto tree = gomory_hu(weighted);
    EXPECT_NO_THROW(Certificate(tree).check(tree));

    std::vector<Edge<Weight>> edges = weighted.edges();
    for (Edge<Weight>& edge : edges) edge.weight = 1;
    const auto unit_tree = gomory_hu(Graph<Weight>(14, edges));
    EXPECT_NO_THROW(Certificate(unit_tree, CertificateForm::packings).check(unit_tree));
  }
}

TEST(Certificate, RejectsWrongWeightsAndCutsThatAreNotMinimum) {
  const Graph<Weight> path(3, {{0, 1}, {1, 2}});
  const auto heavy = CutTree<Weight>::from_edges({{0, 1, 2}, {1, 2, 1}}, path);
  const auto star = CutTree<Weight>::from_edges({{1, 0, 2}, {2, 0, 1}}, path);
  for (const auto form : {CertificateForm::flows, CertificateForm::packings}) {
    const Certificate proof(gomory_hu(path), form);
    EXPECT_THROW(proof.check(heavy), VerificationError);
    EXPECT_THROW(proof.check(star), VerificationError);
    EXPECT_THROW(Certificate(star, form).check(star), VerificationError);
  }
}

}  // namespace
}  // namespace ghcore::testing
