// A value with its exact first and second derivatives in N variables.
#pragma once

#include <array>
#include <cmath>

template <int N>
struct Jet {
  double value = 0;
  std::array<double, N> gradient{};
  std::array<std::array<double, N>, N> hessian{};  // The lower triangle.

  static Jet variable(double value, int index) {
    Jet jet{value};
    jet.gradient[index] = 1;
    return jet;
  }

  // f(this), given f, f' and f''.
  Jet chain(double f, double first, double second) const {
    Jet result{f};
    for (int i = 0; i < N; i++) {
      result.gradient[i] = first * gradient[i];
      for (int j = 0; j <= i; j++) {
        result.hessian[i][j] = first * hessian[i][j] + second * gradient[i] * gradient[j];
      }
    }
    return result;
  }

  friend Jet operator+(Jet a, const Jet& b) {
    a.value += b.value;
    for (int i = 0; i < N; i++) {
      a.gradient[i] += b.gradient[i];
      for (int j = 0; j <= i; j++) a.hessian[i][j] += b.hessian[i][j];
    }
    return a;
  }

  friend Jet operator*(const Jet& a, const Jet& b) {
    Jet result{a.value * b.value};
    for (int i = 0; i < N; i++) {
      result.gradient[i] = a.gradient[i] * b.value + a.value * b.gradient[i];
      for (int j = 0; j <= i; j++) {
        result.hessian[i][j] = a.hessian[i][j] * b.value + a.value * b.hessian[i][j] +
                               a.gradient[i] * b.gradient[j] + a.gradient[j] * b.gradient[i];
      }
    }
    return result;
  }

  friend Jet operator+(const Jet& a, double c) { return a.chain(a.value + c, 1, 0); }
  friend Jet operator*(double c, const Jet& a) { return a.chain(c * a.value, c, 0); }

  friend Jet sin(const Jet& a) {
    return a.chain(std::sin(a.value), std::cos(a.value), -std::sin(a.value));
  }

  friend Jet cos(const Jet& a) {
    return a.chain(std::cos(a.value), -std::sin(a.value), -std::cos(a.value));
  }

  friend Jet sqrt(const Jet& a) {
    const double root = std::sqrt(a.value);
    return a.chain(root, 0.5 / root, -0.25 / (root * a.value));
  }
};
