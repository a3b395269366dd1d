"""Formulae for the elastic critical moment."""

from math import pi, sqrt

from calcsheets.calc.measures import Inertia, Length, Moment, Ratio, Stress, Warping
from calcsheets.calc.step import step


@step("Elastic critical moment", ref="6.3.2.2(2)")
def critical_moment(
    C_1: Ratio, E: Stress, G: Stress, I_z: Inertia, I_t: Inertia, I_w: Warping, L_cr: Length
) -> Moment:
    M_cr = C_1 * (pi**2 * E * I_z / L_cr**2) * sqrt(I_w / I_z + L_cr**2 * G * I_t / (pi**2 * E * I_z))
    return M_cr


@step("Elastic critical moment, with the height of the load", ref="6.3.2.2(2)")
def critical_moment_raised(
    C_1: Ratio,
    C_2: Ratio,
    z_g: Length,
    E: Stress,
    G: Stress,
    I_z: Inertia,
    I_t: Inertia,
    I_w: Warping,
    L_cr: Length,
) -> Moment:
    M_cr = (
        C_1
        * (pi**2 * E * I_z / L_cr**2)
        * (sqrt(I_w / I_z + L_cr**2 * G * I_t / (pi**2 * E * I_z) + (C_2 * z_g) ** 2) - C_2 * z_g)
    )
    return M_cr


@step("Elastic critical moment, by the three-factor formula", ref="6.3.2.2(2)")
def critical_moment_general(
    C_1: Ratio,
    z_e: Length,
    k_z: Ratio,
    k_w: Ratio,
    E: Stress,
    G: Stress,
    I_z: Inertia,
    I_t: Inertia,
    I_w: Warping,
    L_cr: Length,
) -> Moment:
    M_cr = (
        C_1
        * (pi**2 * E * I_z / (k_z * L_cr) ** 2)
        * (
            sqrt((k_z / k_w) ** 2 * (I_w / I_z) + (k_z * L_cr) ** 2 * G * I_t / (pi**2 * E * I_z) + z_e**2)
            - z_e
        )
    )
    return M_cr


@step("In proportion, at the section being checked")
def critical_in_proportion(M_cr_max: Moment, M_Ed: Moment, M_max: Moment) -> Moment:
    M_cr = M_cr_max * M_Ed / M_max
    return M_cr


@step("What the effective length leaves of a uniform moment's critical value", output=False)
def with_loose_ends(
    alpha_cr_0: Ratio, E: Stress, G: Stress, I_t: Inertia, I_w: Warping, L: Length, L_cr: Length
) -> Ratio:
    r_L = L / L_cr * sqrt((G * I_t + pi**2 * E * I_w / L_cr**2) / (G * I_t + pi**2 * E * I_w / L**2))
    alpha_cr = r_L * alpha_cr_0  # The factor, with the ends as they are
    return alpha_cr


@step("Elastic critical moment")
def critical_from_factor(alpha_cr: Ratio, M_Ed: Moment) -> Moment:
    M_cr = alpha_cr * M_Ed
    return M_cr


@step("By hand, for comparison: uniform moment between fork ends", output=False)
def uniform_moment(E: Stress, G: Stress, I_z: Inertia, I_t: Inertia, I_w: Warping, L_cr: Length) -> Moment:
    M_cr_0 = pi**2 * E * I_z / L_cr**2 * sqrt(I_w / I_z + L_cr**2 * G * I_t / (pi**2 * E * I_z))
    return M_cr_0


@step("By hand, for comparison: uniform moment between fork ends", output=False)
def uniform_moment_asymmetric(
    E: Stress, G: Stress, I_z: Inertia, I_t: Inertia, I_w: Warping, L_cr: Length, z_j: Length
) -> Moment:
    M_cr_0 = (
        pi**2 * E * I_z / L_cr**2 * (sqrt(I_w / I_z + L_cr**2 * G * I_t / (pi**2 * E * I_z) + z_j**2) + z_j)
    )
    return M_cr_0


@step(output=False)
def ratio_to_uniform(M_cr: Moment, M_cr_0: Moment) -> Ratio:
    r_0 = M_cr / M_cr_0
    return r_0
