#include "support/graphs.hpp"

#include <random>

namespace hypocert::test {
namespace {

struct GraphEdge {
  Index from;
  Index to;
  int weight;
};

struct Graph {
  Index n = 0;
  std::vector<GraphEdge> edges{};
};

/// Equal random trees, each joined to node 0.
Graph equal_arms(Index arms, Index most, std::mt19937_64& random) {
  const Index length = (most - 1) / arms;
  Graph graph{1 + arms * length};
  for (Index i = 0; i < length; ++i) {
    const Index parent = i - 1 - static_cast<Index>(random() % 8 == 0 ? random() % (i + 1) : 0);
    const int weight = 1 + static_cast<int>(random() % 2);
    for (Index first = 1; first < graph.n; first += length)
      graph.edges.push_back({parent < 0 ? 0 : first + parent, first + i, weight});
  }
  return graph;
}

Graph random_graph(Index n, std::mt19937_64& random) {
  const auto shape = static_cast<Index>(random() % 6);
  if (shape >= 3) return equal_arms(shape - 2, n, random);
  const Index width = shape == 2 ? 2 + static_cast<Index>(random() % 4) : 1;
  Graph graph{n / width * width};
  for (Index i = 0; i < graph.n; ++i) {
    if (i + width < graph.n) graph.edges.push_back({i, i + width, 1});
    if ((i + 1) % width != 0) graph.edges.push_back({i, i + 1, 1});
  }
  if (shape == 1) graph.edges.push_back({n - 1, 0, 1});
  return graph;
}

/// x at (i, j) and sign * conj(x) at (j, i), for the value x of each edge's weight.
template <class Value>
ExactMatrix on_edges(const Graph& graph, int sign, const Value& value) {
  std::vector<ExactMatrix::Triplet> entries;
  for (const auto& [from, to, weight] : graph.edges) {
    const Exact x = value(weight);
    entries.insert(entries.end(), {{from, to, x}, {to, from, Exact(sign) * conj(x)}});
  }
  return {graph.n, graph.n, entries};
}

/// None, a multiple of I, a diagonal one or a sparse one. All keep the symmetries of the graph.
std::optional<ExactMatrix> random_mass(const Graph& graph, std::uint64_t kind) {
  if (kind == 0) return std::nullopt;
  std::vector<ExactMatrix::Triplet> degrees;
  for (const auto& edge : graph.edges)
    degrees.insert(degrees.end(), {{edge.from, edge.from, 1}, {edge.to, edge.to, 1}});
  ExactMatrix twice = scaled(ExactMatrix::identity(graph.n), 2);
  if (kind == 1) return twice;
  ExactMatrix lumped = twice + ExactMatrix(graph.n, graph.n, degrees);
  return kind == 2 ? lumped : lumped + on_edges(graph, 1, [](int) { return Exact(1); });
}

constexpr std::uint64_t oracle_prime = 2147482681;
/// Square roots of -1, and of 2, 3, 5 and 7.
constexpr std::uint64_t oracle_i = 368430454;
constexpr std::array<std::array<std::uint64_t, 2>, 4> oracle_roots{
    {{2, 583027527}, {3, 355936612}, {5, 981855878}, {7, 307146926}}};
static_assert(oracle_i * oracle_i % oracle_prime == oracle_prime - 1);
static_assert(std::all_of(oracle_roots.begin(), oracle_roots.end(),
                          [](auto x) { return x[1] * x[1] % oracle_prime == x[0]; }));

using OracleRow = std::vector<std::uint64_t>;

std::uint64_t oracle_inverse(std::uint64_t x) {
  std::uint64_t result = 1;
  for (auto k = oracle_prime - 2; k > 0; k /= 2, x = x * x % oracle_prime)
    result = k % 2 == 1 ? result * x % oracle_prime : result;
  return result;
}

std::uint64_t oracle_image(const Surd& x) {
  std::uint64_t sum = 0;
  for (const auto& [radicand, coefficient] : x.terms()) {
    const auto* q = coefficient.backend().data();
    std::uint64_t term =
        mpz_fdiv_ui(mpq_numref(q), oracle_prime) * oracle_inverse(mpz_fdiv_ui(mpq_denref(q), oracle_prime));
    auto rest = radicand.convert_to<std::uint64_t>();
    for (const auto& [prime, root] : oracle_roots) {
      for (; rest % prime == 0; rest /= prime) term = term % oracle_prime * root;
    }
    if (rest != 1) throw std::invalid_argument("the oracle lacks this root");
    sum = (sum + term) % oracle_prime;
  }
  return sum;
}

std::vector<OracleRow> oracle_rows(const ExactMatrix& matrix) {
  std::vector<OracleRow> rows(matrix.rows(), OracleRow(matrix.cols()));
  for (const auto& [i, j, z] : matrix.triplets())
    rows[i][j] = (oracle_image(z.real()) + oracle_i * oracle_image(z.imag())) % oracle_prime;
  return rows;
}

void add_oracle_row(OracleRow& sum, std::uint64_t factor, const OracleRow& row) {
  if (factor % oracle_prime == 0) return;
  std::uint64_t* to = sum.data();
  for (const std::uint64_t *from = row.data(), *end = from + row.size(); from != end; ++from, ++to)
    *to = (*to + factor * *from) % oracle_prime;
}

/// Rows that are -1 at their pivot and 0 at the earlier ones.
struct OracleBasis {
  std::vector<std::pair<std::size_t, OracleRow>> rows;

  OracleRow remainder(OracleRow row) const {
    for (const auto& [pivot, known] : rows) add_oracle_row(row, row[pivot], known);
    return row;
  }

  bool add(const OracleRow& row) {
    const OracleRow rest = remainder(row);
    const auto pivot = std::ranges::find_if(rest, [](std::uint64_t x) { return x != 0; });
    if (pivot == rest.end()) return false;
    rows.emplace_back(pivot - rest.begin(), OracleRow(rest.size()));
    add_oracle_row(rows.back().second, oracle_prime - oracle_inverse(*pivot), rest);
    return true;
  }
};

}  // namespace

System graph_system(std::uint64_t seed, Index most) {
  std::mt19937_64 random(seed);
  const Graph graph = random_graph(most - static_cast<Index>(random() % (most / 2)), random);
  const Index n = graph.n;
  const Exact unit = random() % 3 == 0 ? Exact(0, 1) : Exact(1);
  const std::uint64_t roots = random() % 4;
  const ExactMatrix J =
      on_edges(graph, -1, [&](int weight) { return unit * (roots == 1 ? Surd::root(weight + 1) : Surd(weight)); });
  std::vector<ExactMatrix::Triplet> ports;
  const std::array<Index, 4> places{0, n / 2, static_cast<Index>(random() % n), static_cast<Index>(random() % n)};
  const Index dampers = 1 + static_cast<Index>(random() % 2);
  for (Index k = 0; k < dampers; ++k) {
    ports.push_back({places[random() % 4], k, 1});
    if (random() % 4 == 0) ports.push_back({places[3], k, 2});
  }
  const ExactMatrix B(n, dampers, ports);
  System system{.E = random_mass(graph, random() % 4), .J = J, .R = B * B.adjoint()};
  if (roots != 2) return system;
  std::vector<ExactMatrix::Triplet> scales;
  for (Index i = 0; i < n; ++i)
    scales.push_back({i, i, Exact(Surd::root(1 + random() % 10)) * (i % 3 == 0 ? Exact(0, 1) : Exact(1))});
  return congruent_system(system, {n, n, scales});
}

System bar(Index nodes, Index damped) {
  Graph path{nodes};
  for (Index i = 1; i < nodes; ++i) path.edges.push_back({i - 1, i, 1});
  const ExactMatrix neighbours = on_edges(path, 1, [](int) { return Exact(1); });
  const ExactMatrix M = scaled(ExactMatrix::identity(nodes), 4) + neighbours;
  const ExactMatrix K = scaled(ExactMatrix::identity(nodes), 2) - neighbours;
  const ExactMatrix O(nodes, nodes);
  return {.E = assemble({{M, O}, {O, K}}),
          .J = assemble({{O, -K}, {K, O}}),
          .R = ExactMatrix(2 * nodes, 2 * nodes, {{damped, damped, 1}})};
}

System congruent_system(const System& system, const ExactMatrix& W) {
  const ExactMatrix E = system.E.value_or(ExactMatrix::identity(W.rows()));
  return {.E = W.adjoint() * E * W, .J = W.adjoint() * *system.J * W, .R = W.adjoint() * *system.R * W};
}

System with_constraints(const System& system) {
  const Index n = system.J->rows();
  const auto beside = [n](const ExactMatrix& old, const ExactMatrix& added) {
    return assemble({{old, ExactMatrix(n, 3)}, {ExactMatrix(3, n), added}});
  };
  const System joined{.E = beside(system.E.value_or(ExactMatrix::identity(n)), ExactMatrix(3, 3, {{0, 0, 1}})),
                      .J = beside(*system.J, ExactMatrix(3, 3, {{0, 1, 1}, {1, 0, -1}})),
                      .R = beside(*system.R, ExactMatrix(3, 3, {{2, 2, 1}}))};
  const ExactMatrix shear(n + 3, n + 3, {{n, 0, 1}, {n + 1, n / 2, -1}, {n + 2, 1, 2}});
  return congruent_system(joined, ExactMatrix::identity(n + 3) + shear);
}

Sizes oracle_stairs(const ExactMatrix& C, const ExactMatrix& U, const std::optional<ExactMatrix>& D) {
  const Index n = C.cols();
  // Clearing [row, 0] with the rows of [D, U] leaves [0, -row F].
  OracleBasis step;
  for (const OracleRow& row : oracle_rows(assemble({{D.value_or(ExactMatrix::identity(n)), U}}))) step.add(row);
  OracleBasis seen;
  Sizes stairs;
  for (std::vector<OracleRow> level = oracle_rows(C);; stairs.push_back(std::ssize(level))) {
    std::vector<OracleRow> next;
    for (OracleRow& row : level) {
      if (!seen.add(row)) continue;
      row.resize(2 * n);
      row = step.remainder(row);
      next.emplace_back(row.begin() + n, row.end());
    }
    if (next.empty()) return stairs;
    level = std::move(next);
  }
}

}  // namespace hypocert::test
