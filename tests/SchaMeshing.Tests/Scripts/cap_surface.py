"""The surface of a cap's coefficient file, from the definitions in docs/formats.md and docs/method.md.

The radial functions come from the Rayleigh-Ritz method, in which a level rim is the natural condition. The product
integrates Legendre's equation instead, so the two have no step in common.
"""
import json

import numpy as np
from scipy.linalg import eigh
from scipy.special import eval_jacobi

MILLIMETRES = {"m": 1e3, "cm": 10, "mm": 1, "um": 1e-3, "nm": 1e-6, "in": 25.4}


class RadialFunctions:
    """The first `count` functions of order m. Each is sin(theta)^m times a polynomial in cos(theta)."""

    def __init__(self, m, count, half_angle):
        self.m, self.half_angle = m, half_angle
        self.depth = 1 - np.cos(half_angle)

        # The highest function has `count` half waves, and about 1.6 terms for each resolve it; the rest give the digits.
        self.degrees = np.arange(2 * count + 20)

        # The cap's area is uniform in t, which runs from -1 at the rim to 1 at the pole.
        t, weights = np.polynomial.legendre.leggauss(len(self.degrees) + m + 2)
        means = weights[:, None] / 2
        cosine = 1 - self.depth * (1 - t[:, None]) / 2
        sine = np.sqrt(1 - cosine ** 2)
        taper = (sine / np.sin(half_angle)) ** m
        values = taper * eval_jacobi(self.degrees, m, 0, t[:, None])
        by_t = (self.degrees + m + 1) / 2 * eval_jacobi(np.maximum(self.degrees - 1, 0), m + 1, 1, t[:, None]) * (self.degrees > 0)
        by_theta = m * cosine / sine * values - taper * by_t * 2 * sine / self.depth

        # The eigenvalues are l (l + 1), and eigh gives each function the mean square 1.
        mass = values.T @ (means * values)
        stiffness = by_theta.T @ (means * by_theta) + m * m * values.T @ (means * values / sine ** 2)
        self.eigenvalues, terms = eigh(stiffness, mass, subset_by_index=(0, count - 1))
        self.terms = terms * np.sign(eval_jacobi(self.degrees, m, 0, 1.0) @ terms)

    def sum_at(self, theta, coefficients):
        """Converted to a Chebyshev series first, which is quick to evaluate at many points."""
        polynomial = np.polynomial.Chebyshev.interpolate(
            lambda t: eval_jacobi(self.degrees, self.m, 0, t[:, None]) @ self.terms @ coefficients, self.degrees[-1])
        t = 1 - 4 * np.sin(theta / 2) ** 2 / self.depth
        return (np.sin(theta) / np.sin(self.half_angle)) ** self.m * polynomial(t)


class CapSurface:
    """The z channel within a window, in millimetres. With no window it has every index from 2 up."""

    def __init__(self, path, indices=None, wavelengths=None):
        with open(path, encoding="utf-8") as file:
            stored = json.load(file)
        unit = MILLIMETRES[stored.get("unit", "mm")]
        self.radius = unit * stored["radius"]
        self.half_angle = np.radians(stored["half_angle_deg"])
        heights = unit * np.array(stored["channels"]["z"])
        top = stored["max_index"]
        least_index, most_index = indices or (1 if wavelengths else 2, top)
        shortest, longest = wavelengths or (0, np.inf)

        self.orders, self.wavelengths = [], []
        for m in range(top + 1):
            k = np.arange(m, top + 1)
            radial = RadialFunctions(m, len(k), self.half_angle)

            # The constant mode has the eigenvalue 0, but for rounding.
            lengths = np.pi * self.radius / np.sin(self.half_angle / 2) / np.sqrt(np.maximum(radial.eigenvalues, 1e-30))
            kept = (least_index <= k) & (k <= most_index) & (shortest <= lengths) & (lengths <= longest)
            cosines, sines = kept * heights[k * k + k + m], kept * heights[k * k + k - m]
            self.wavelengths += lengths[(cosines != 0) | (sines != 0)].tolist()
            self.orders.append((radial, cosines, sines))

    def height(self, x, y):
        theta = 2 * np.arctan(np.hypot(x, y) / self.radius * np.tan(self.half_angle / 2))
        phi = np.arctan2(y, x)
        total = 0
        for m, (radial, cosines, sines) in enumerate(self.orders):
            if m == 0:
                total += radial.sum_at(theta, cosines)
            else:
                total += np.sqrt(2) * (radial.sum_at(theta, cosines) * np.cos(m * phi) + radial.sum_at(theta, sines) * np.sin(m * phi))
        return total
