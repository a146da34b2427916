// Times pagmo's multi-objective algorithms, with their defaults, on request. Each input line is
//   ALGORITHM PROBLEM EVALUATIONS SEED
// and each answer is one line of JSON: the milliseconds from the first evaluation to the last, and the final population.
#include <chrono>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <string>

#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/moead.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/algorithms/nspso.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

using pagmo::vector_double;

// The same arithmetic as in bench/support/speed-problems.mjs. It is cheaper than that of pagmo's built-in problems.
struct Zdt1 {
  vector_double fitness(const vector_double &x) const {
    double sum = 0;
    for (size_t i = 1; i < x.size(); i++) sum += x[i];
    const double g = 1 + 9 * sum / static_cast<double>(x.size() - 1);
    return {x[0], g * (1 - std::sqrt(x[0] / g))};
  }
  std::pair<vector_double, vector_double> get_bounds() const { return {vector_double(30, 0), vector_double(30, 1)}; }
  vector_double::size_type get_nobj() const { return 2; }
};

struct Dtlz2 {
  vector_double fitness(const vector_double &x) const {
    double radius = 1;
    for (size_t i = 2; i < x.size(); i++) radius += (x[i] - 0.5) * (x[i] - 0.5);
    const double across = radius * std::cos(x[0] * M_PI_2);
    return {across * std::cos(x[1] * M_PI_2), across * std::sin(x[1] * M_PI_2), radius * std::sin(x[0] * M_PI_2)};
  }
  std::pair<vector_double, vector_double> get_bounds() const { return {vector_double(12, 0), vector_double(12, 1)}; }
  vector_double::size_type get_nobj() const { return 3; }
};

static pagmo::algorithm algorithmNamed(const std::string &name, unsigned generations) {
  if (name == "moead") return pagmo::algorithm{pagmo::moead{generations}};
  if (name == "nsga2") return pagmo::algorithm{pagmo::nsga2{generations}};
  return pagmo::algorithm{pagmo::nspso{generations}};
}

int main() {
  std::string algorithmName, problemName;
  unsigned evaluations, seed;
  while (std::cin >> algorithmName >> problemName >> evaluations >> seed) {
    const auto problem = problemName == "zdt1" ? pagmo::problem{Zdt1{}} : pagmo::problem{Dtlz2{}};
    // MOEA/D's grid of weights has 91 or 105 points in 3 objectives, never 100.
    const unsigned size = algorithmName == "moead" && problem.get_nobj() == 3 ? 91 : 100;
    auto algorithm = algorithmNamed(algorithmName, evaluations / size - 1);
    algorithm.set_seed(seed);

    const auto start = std::chrono::steady_clock::now();
    const auto population = algorithm.evolve(pagmo::population{problem, size, seed});
    const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;

    std::cout << std::setprecision(17) << "{\"ms\":" << elapsed.count() << ",\"points\":";
    char separator = '[';
    for (const auto &point : population.get_f()) {
      std::cout << separator;
      separator = ',';
      for (size_t k = 0; k < point.size(); k++) std::cout << (k == 0 ? '[' : ',') << point[k];
      std::cout << ']';
    }
    std::cout << "]}" << std::endl;
  }
}
