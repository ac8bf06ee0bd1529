"""Narrow bumps are differences, and other representations of one shape are not."""

import math
from typing import NamedTuple

import numpy as np
import pytest

from egads_client import egads

DEGREE = 3


class Spline(NamedTuple):
    """A cubic curve or surface: knots for each axis, and poles as (w x, w y, w z, w)."""

    knots: tuple
    poles: np.ndarray

    def with_knots(self, axis, new_knots):
        """Insert knots by Boehm's rule, which keeps the shape."""
        knots, poles = self.knots[axis], np.moveaxis(self.poles, axis, 0)
        for knot in new_knots:
            span = np.searchsorted(knots, knot, "right") - 1
            blends = []
            for i in range(span - DEGREE + 1, span + 1):
                share = (knot - knots[i]) / (knots[i + DEGREE] - knots[i])
                blends.append(share * poles[i] + (1 - share) * poles[i - 1])
            poles = np.concatenate([poles[: span - DEGREE + 1], blends, poles[span:]])
            knots = np.insert(knots, span + 1, knot)
        return self.along(axis, knots, poles)

    def along(self, axis, knots, poles):
        all_knots = (*self.knots[:axis], knots, *self.knots[axis + 1 :])
        return Spline(all_knots, np.moveaxis(poles, 0, axis))

    def reversed(self, axis):
        poles = np.moveaxis(self.poles, axis, 0)[::-1]
        return self.along(axis, 7 - 3 * self.knots[axis][::-1], poles)

    def warped(self, axis, rate):
        """Change the parameter by t -> rate t / (1 + (rate - 1) t), which keeps the shape."""
        below = 1 + (rate - 1) * self.knots[axis]
        poles = np.moveaxis(self.poles, axis, 0)
        poles = np.array(
            [row / below[i + 1 : i + 1 + DEGREE].prod() for i, row in enumerate(poles)]
        )
        return self.along(axis, rate * self.knots[axis] / below, poles)

    def with_bump(self, place, width, height):
        """Return the same shape on finer knots, and that with one narrow pole lifted."""
        fine = self
        for axis, at in enumerate(place):
            fine = fine.with_knots(axis, at + width * np.linspace(-0.5, 0.5, 5))
        index = [
            np.searchsorted(k, at - 0.6 * width) for k, at in zip(fine.knots, place, strict=True)
        ]
        poles = fine.poles.copy()
        poles[(*index, 2)] += height * poles[(*index, 3)]
        return fine, Spline(fine.knots, poles)

    def geometry(self, context):
        # EGADS lists poles with u fastest.
        poles = np.swapaxes(self.poles, 0, -2).reshape(-1, 4)
        reals = np.concatenate([*self.knots, (poles[:, :3] / poles[:, 3:]).ravel(), poles[:, 3]])
        sizes = [n for knots in self.knots for n in (DEGREE, len(knots) - DEGREE - 1, len(knots))]
        kind = egads.CURVE if len(self.knots) == 1 else egads.SURFACE
        return context.makeGeometry(kind, egads.BSPLINE, reals.tolist(), [2, *sizes])

    def body(self, context):
        geometry = self.geometry(context)
        limits = [end for knots in self.knots for end in (knots[0], knots[-1])]
        return wire(context, geometry, limits) if len(limits) == 2 else sheet(geometry, limits)


def wire(context, curve, limits):
    nodes = [context.makeTopology(egads.NODE, reals=curve.evaluate(t)[0]) for t in limits]
    edge = context.makeTopology(egads.EDGE, egads.TWONODE, curve, limits, nodes)
    loop = context.makeTopology(egads.LOOP, egads.OPEN, children=[edge], senses=[1])
    return context.makeTopology(egads.BODY, egads.WIREBODY, children=[loop])


def sheet(surface, limits):
    face = surface.makeFace(egads.SFORWARD, limits)
    return surface.context.makeTopology(egads.BODY, egads.FACEBODY, children=[face])


def wavy(random, dimension, height=0.1):
    knots = tuple(
        np.r_[[0] * 4, np.sort(random.uniform(0.1, 0.9, 2)), [1] * 4] for _ in range(dimension)
    )
    poles = np.ones((6,) * dimension + (4,))
    poles[..., :dimension] = np.moveaxis(np.indices((6,) * dimension), 0, -1) / 5
    poles[..., 2] = height * random.uniform(-1, 1, poles.shape[:-1])
    return Spline(knots, poles)


def are_equivalent(a, b):
    """Ask both ways, and ask for the matches too."""
    match = a.matchBodyFaces if a.getBodyTopos(egads.FACE) else a.matchBodyEdges
    (answer,) = {a.isEquivalent(b), b.isEquivalent(a), bool(match(b))}
    return answer


@pytest.mark.parametrize("dimension", [1, 2])
def test_a_narrow_bump_is_a_difference_in_any_representation(context, dimension):
    random = np.random.default_rng(dimension)
    for _ in range(10):
        plain = wavy(random, dimension)
        place, width = random.uniform(0.1, 0.9, dimension), 10 ** random.uniform(-4, -1.5)
        fine, bumped = plain.with_bump(place, width, 10 ** random.uniform(-5.5, -2))
        axis, rate = random.integers(dimension), random.uniform(1.2, 3)
        assert not fine.geometry(context).isSame(bumped.geometry(context))
        for change in [
            lambda spline: spline,
            lambda spline, axis=axis: spline.reversed(axis),
            lambda spline: Spline(spline.knots[::-1], np.swapaxes(spline.poles, 0, -2)),
            lambda spline, axis=axis, rate=rate: spline.warped(axis, rate),
        ]:
            assert are_equivalent(plain.body(context), change(fine).body(context))
            assert not are_equivalent(plain.body(context), change(bumped).body(context))


@pytest.mark.parametrize("dimension", [1, 2])
def test_a_bump_within_tolerance_is_none(context, dimension):
    plain = wavy(np.random.default_rng(3), dimension)
    _, bumped = plain.with_bump([0.4] * dimension, 0.01, 5e-8)
    assert are_equivalent(plain.body(context), bumped.body(context))
    assert are_equivalent(plain.body(context), bumped.warped(0, 2).body(context))


def test_extreme_weights_do_not_hide_a_bump(context):
    knots = (np.array([0.0] * 4 + [1.0] * 4),)
    straight = np.array([[0, 0, 0, 1], [0.1, 0, 0, 1], [0.2, 0, 0, 1], [1, 0, 0, 1.0]])
    arched = straight.copy()
    arched[1, 2] = 0.001
    line = Spline(knots, straight).body(context)
    assert are_equivalent(line, Spline(knots, straight).warped(0, 300).body(context))
    assert not are_equivalent(line, Spline(knots, arched).warped(0, 300).body(context))


def test_a_plane_is_a_flat_spline_but_not_one_with_a_bump(context):
    plane = context.makeGeometry(egads.SURFACE, egads.PLANE, [0, 0, 0, 1, 0, 0, 0, 1, 0])
    flat, bumped = wavy(np.random.default_rng(4), 2, 0).with_bump([0.3, 0.7], 1e-3, 1e-5)
    assert are_equivalent(sheet(plane, [0, 1, 0, 1]), flat.body(context))
    assert not are_equivalent(sheet(plane, [0, 1, 0, 1]), bumped.body(context))


@pytest.mark.parametrize(
    ("kind", "reals"),
    [
        (egads.SPHERICAL, [1, 2, 3, 1, 0, 0, 0, 1, 0, 2]),
        (egads.CYLINDRICAL, [1, 2, 3, 1, 0, 0, 0, 1, 0, 0, 0, 1, 2]),
        (egads.CONICAL, [1, 2, 3, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0.4, 2]),
        (egads.TOROIDAL, [1, 2, 3, 1, 0, 0, 0, 1, 0, 0, 0, 1, 3, 1]),
    ],
)
def test_an_elementary_face_is_its_rational_spline(context, kind, reals):
    limits = [0.2, 2.9, -0.5, 1.0]
    body = sheet(context.makeGeometry(egads.SURFACE, kind, reals), limits)
    spline = body.objectBodyTopo(egads.FACE, 1).convertToBSpline()
    assert are_equivalent(body, sheet(spline, spline.getRange()[0]))


def test_an_arc_is_its_rational_spline(context):
    circle = context.makeGeometry(egads.CURVE, egads.CIRCLE, [1, 2, 3, 1, 0, 0, 0, 1, 0, 2])
    body = wire(context, circle, [0.3, 1.5 * math.pi])
    spline = body.objectBodyTopo(egads.EDGE, 1).convertToBSpline()
    assert are_equivalent(body, wire(context, spline, spline.getRange()[0]))


@pytest.mark.parametrize(("place", "is_trimmed_away"), [(0.5, False), (0.02, True)])
def test_a_bump_that_is_trimmed_away_is_none(context, place, is_trimmed_away):
    def disc(spline):
        surface = spline.geometry(context)
        rim = context.makeGeometry(egads.PCURVE, egads.CIRCLE, [0.5, 0.5, 1, 0, 0, 1, 0.499])
        curve = plain.geometry(context).otherCurve(rim, 1e-8)
        node = context.makeTopology(egads.NODE, reals=curve.evaluate(0)[0])
        edge = context.makeTopology(egads.EDGE, egads.ONENODE, curve, [0, 2 * math.pi], [node])
        loop = context.makeTopology(egads.LOOP, egads.CLOSED, surface, None, [edge, rim], [1])
        face = context.makeTopology(egads.FACE, egads.SFORWARD, surface, None, [loop], [1])
        return context.makeTopology(egads.BODY, egads.FACEBODY, children=[face])

    plain = wavy(np.random.default_rng(5), 2)
    _, bumped = plain.with_bump([place, place], 0.01, -1e-3)
    assert are_equivalent(disc(plain), disc(bumped)) == is_trimmed_away


def test_an_offset_magnifies_a_ripple_that_is_within_tolerance(context):
    def offset(spline):
        return context.makeGeometry(
            egads.SURFACE, egads.OFFSET, [0.05], geom=spline.geometry(context)
        )

    fine, rippled = wavy(np.random.default_rng(6), 2).with_bump([0.6, 0.6], 1e-5, 5e-8)
    assert fine.geometry(context).isSame(rippled.geometry(context))
    assert offset(fine).isSame(offset(fine))
    assert not offset(fine).isSame(offset(rippled))
