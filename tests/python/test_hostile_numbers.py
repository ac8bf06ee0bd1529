"""Construction with numbers of any size ends in an object or a refusal, never in a fault."""

import math
import random

import pytest
from shapes import children, node

from egads_client import egads

USUAL = [0, 0, 1, 1, -1, 0.5, 2, 3, math.pi, math.tau]
EXTREME = [1e-300, 1e-12, 1e-7, 1e3, -1e9, 1e49, 1e300, math.inf, math.nan]
REALS = {
    egads.PCURVE: {1: 4, 2: 7, 3: 8, 4: 7, 5: 8, 6: 2, 9: 1},
    egads.CURVE: {1: 6, 2: 10, 3: 11, 4: 10, 5: 11, 6: 2, 9: 4},
    egads.SURFACE: {1: 9, 2: 10, 3: 13, 4: 6, 5: 14, 6: 4, 9: 1, 10: 14, 11: 3},
}


class Builder:
    def __init__(self, context, seed):
        self.context, self.random, self.made = context, random.Random(seed), {}

    def numbers(self, count):
        return [
            self.random.choice(EXTREME if self.random.random() < 0.04 else USUAL)
            for _ in range(count)
        ]

    def limits(self, count):
        return [x for _ in range(count) for x in sorted(self.numbers(2))]

    def some(self, *classes):
        return self.random.choice(
            [item for c in classes for item in self.made.get(c, [])]
            or [node(self.context, [0, 0, 0])]
        )

    def analytic(self):
        oclass = self.random.choice(list(REALS))
        mtype, count = self.random.choice(list(REALS[oclass].items()))
        basis = self.some(egads.CURVE if (oclass, mtype) in ((12, 4), (12, 11)) else oclass)
        return self.context.makeGeometry(oclass, mtype, self.numbers(count), None, basis)

    def spline(self):
        degree, poles = self.random.randint(1, 3), self.random.randint(4, 6)
        periodic = self.random.choice([0, 4])
        knots = sorted(
            x + self.random.random() for x in self.numbers(poles + 1 + (0 if periodic else degree))
        )
        reals = [knots, self.numbers(3 * poles), [abs(x) + 0.1 for x in self.numbers(poles)]]
        return self.context.makeGeometry(
            egads.CURVE, egads.BSPLINE, reals, [2 + periodic, degree, poles, len(knots)]
        )

    def wire(self):
        curve, span = self.some(egads.CURVE), self.limits(1)
        ends = [node(self.context, curve.evaluate(t)[0]) for t in span]
        return egads.makeLoop(
            [self.context.makeTopology(egads.EDGE, egads.TWONODE, curve, span, ends)]
        )[0]

    def step(self):
        some, numbers, context = self.some, self.numbers, self.context
        geometry, scale = some(*REALS), numbers(1)[0]
        matrix = [[scale, 0, 0, 1], [0, scale, 0, 0], [0, 0, scale, numbers(1)[0]]]
        calls = [
            self.analytic,
            self.analytic,
            self.analytic,
            self.spline,
            self.wire,
            geometry.flipObject,
            geometry.convertToBSpline,
            lambda: geometry.convertToBSplineRange(self.limits(self.random.randint(1, 2))),
            lambda: geometry.addKnots(4, numbers(1), 2, []),
            lambda: some(egads.SURFACE).isoCline(self.random.randint(0, 1), scale),
            lambda: some(egads.SURFACE).otherCurve(
                some(egads.CURVE, egads.PCURVE), abs(scale) * 1e-6
            ),
            lambda: some(egads.SURFACE).makeFace(egads.SFORWARD, self.limits(2)),
            lambda: [*children(some(egads.FACE)), some(egads.LOOP)][0].makeFace(egads.SREVERSE),
            lambda: egads.skinning([some(egads.CURVE), some(egads.CURVE)]),
            lambda: some(egads.CURVE).mergeBSplineCurves(some(egads.CURVE)),
            lambda: context.approximate([4, 0], numbers(12), self.random.randint(-1, 4)),
            lambda: context.approximate([3, 3], numbers(27), self.random.randint(0, 4)),
            lambda: context.fitTriangles(numbers(12), [1, 2, 3, 1, 3, 4]),
            lambda: some(egads.LOOP, egads.FACE).extrude(scale, numbers(3)),
            lambda: some(egads.LOOP, egads.FACE).rotate(60 * scale, numbers(6)),
            lambda: some(egads.SURFACE, egads.FACE, egads.BODY).copyObject(
                context.makeTransform(matrix)
            ),
        ]
        made = self.random.choice(calls)()
        self.made.setdefault(made.getInfo()[0], []).append(made)


@pytest.mark.parametrize("seed", range(4))
def test_no_numbers_cause_a_fault(context, seed):
    builder = Builder(context, seed)
    for _ in range(1500):
        try:
            builder.step()
        except egads.EGADSError as error:
            assert error.status not in (egads.EGADS_OCSEGFLT, egads.EGADS_NOTCNTX), error
    assert {egads.CURVE, egads.SURFACE, egads.FACE, egads.BODY} <= set(builder.made)
