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

    def query_step(self):
        some, choice, numbers = self.some, self.random.choice, self.numbers
        part, other = (some(egads.LOOP, egads.FACE, egads.BODY) for _ in range(2))
        curve, body, (size,) = some(egads.CURVE, egads.PCURVE), some(egads.BODY), numbers(1)
        edge = choice(body.getBodyTopos(egads.EDGE))
        calls = [
            lambda: part.rayFire(numbers(3), numbers(3), choice([0, size]), choice([0, 1])),
            lambda: part.closestPoint(numbers(3), choice([None, size])),
            lambda: part.classify(numbers(3), size),
            lambda: part.distance(other),
            lambda: part.touches(other, size),
            lambda: part.extrema(numbers(3), numbers(3)),
            lambda: part.silhouettes(eye=numbers(3), sag=choice([0, size])),
            lambda: edge.edgeRelation(part, choice([0, size])),
            lambda: curve.intersectCurve(choice([part, some(*REALS)]), choice([0, size])),
            lambda: choice([curve, part]).selfIntersections(0, choice([None, self.limits(1)])),
            lambda: curve.projectCurve(numbers(3), numbers(3)),
            lambda: edge.edgeConvexity(*numbers(2)),
            lambda: body.splitEdges([(edge, size)]).splitAtConvexity(),
            curve.curveBreaks,
            lambda: curve.facetCurve(size, self.limits(1)),
            lambda: some(egads.FACE).isolines(numbers(2), vCount=2, sag=choice([0, size])),
            lambda: part.boundaryField(choice(["tangent", "side", "uniform"]), draft=size),
            lambda: part.circularPattern(2, numbers(3), numbers(3), size),
            lambda: part.check(warnings=True),
        ]
        choice(calls)()

    def moving_step(self):
        some, choice, numbers = self.some, self.random.choice, self.numbers
        rows = [some(egads.LOOP, egads.FACE) for _ in range(choice([1, 2]))]
        if choice([False, True]):
            rows.append(node(self.context, numbers(3)))
        shifts = [
            self.context.makeTransform([[1, 0, 0, x], [0, 1, 0, 0], [0, 0, 1, 1]])
            for x in numbers(2)
        ]
        rows = [*(rows[0].copyObject(choice(shifts)) for _ in range(choice([0, 1, 3]))), *rows]
        ends = [
            choice([None, None, numbers(4), [0, 1], [1, 1, 0, 0, 2, 0, 1, 0]]) for _ in range(2)
        ]
        for row in rows:
            row.zeroGeometry_dot()
        way = choice(range(4))
        if way == 0:
            body = egads.ruled(rows)
            body.ruled_dot(rows)
        elif way == 1:
            body = egads.blend(rows, *ends)
            body.blend_dot(rows, ends[0], ends[0], ends[1], ends[1])
        elif way == 2:
            axis = numbers(6)
            body = rows[0].rotate(50, axis)
            body.rotate_dot(rows[0], 50, numbers(1)[0], axis, numbers(6))
        else:
            name = choice(["span", "taper", "sweep", "tipcap", "thickness", "camber"])
            body = self.context.runUdp("wing", {name: numbers(1)}, {name: numbers(1)}).body
        size = math.dist(*body.getBoundingBox())
        body.makeTessBody([size / 3, size / 20, 0]).tessMassProps_dot()
        self.made.setdefault(egads.MODEL, []).append(body)

    def top_down_step(self, folder):
        some, choice, (size, other) = self.some, self.random.choice, self.numbers(2)
        body, scale = some(egads.BODY), choice([1, 0.1])
        faces, edges = (body.getBodyTopos(c) or [body] for c in (egads.FACE, egads.EDGE))
        shape, count = choice([(1, 6), (2, 4), (3, 7), (4, 7), (5, 8)])
        path = folder / choice(["part.stp", "part.igs", "part.brep"])
        calls = [
            lambda: self.context.makeSolidBody(choice([shape, -shape]), self.numbers(count)),
            lambda: body.generalBoolean(
                some(egads.BODY, egads.FACE, egads.LOOP, egads.MODEL),
                choice([1, 2, 3, 4]),
                choice([0, 0, size]),
            ),
            lambda: body.fuseSheets(some(egads.BODY)),
            lambda: body.imprintBody(body.intersection(some(egads.BODY, egads.FACE))[0]),
            lambda: body.filletBody([choice(edges), choice(edges)], scale * size)[0],
            lambda: body.chamferBody(edges[:1], faces[:1], scale * size, scale * other)[0],
            lambda: body.hollowBody(faces[: choice([0, 1])], scale * size, choice([0, 1]))[0],
            lambda: choice(faces).hollowBody(edges[: choice([0, 1])], scale * size, choice([0, 1]))[
                0
            ],
            lambda: choice(faces).makeFace(egads.SFORWARD, [scale * size, scale * other]),
            lambda: some(egads.LOOP, egads.FACE).sweep(
                choice(edges), choice(range(10)), choice([None, choice(edges)])
            ),
            lambda: egads.loft([some(egads.LOOP, egads.FACE), choice(faces)], choice(range(4))),
            lambda: egads.sewFaces([*faces[1:], some(egads.FACE)], choice([0, size])),
            lambda: body.saveModel(path, True) or self.context.loadModel(path, choice(range(32))),
        ]
        made = choice(calls)()
        for item in [made, *(children(made) if made.getInfo()[0] == egads.MODEL else [])]:
            self.made.setdefault(item.getInfo()[0], []).append(item)


@pytest.mark.filterwarnings("ignore::egads_client.egads.EGADSWarning")
@pytest.mark.parametrize("seed", range(2))
def test_no_operands_cause_a_fault_outside_the_worker(serve, tmp_path, seed):
    builder = Builder(egads.Context(serve("--max-worker-seconds", "1")[1]), seed)
    builder.made[egads.BODY] = [builder.context.makeSolidBody(egads.BOX, [0, 0, 0, 1, 2, 3])]
    for number in range(600):
        try:
            builder.top_down_step(tmp_path) if number > 300 else builder.step()
        except egads.EGADSError as error:
            assert error.status != egads.EGADS_NOTCNTX, error
            assert error.status != egads.EGADS_OCSEGFLT or "(signal" in str(error), error
    assert egads.MODEL in builder.made


@pytest.mark.filterwarnings("ignore::egads_client.egads.EGADSWarning")
@pytest.mark.parametrize("seed", range(2))
def test_no_sections_or_velocities_cause_a_fault(serve, seed):
    builder = Builder(egads.Context(serve("--max-triangles", "5000")[1]), seed)
    for number in range(700):
        try:
            builder.moving_step() if number > 500 else builder.step()
        except egads.EGADSError as error:
            assert error.status not in (egads.EGADS_OCSEGFLT, egads.EGADS_NOTCNTX), error
    assert egads.MODEL in builder.made


@pytest.mark.parametrize("seed", range(3))
def test_no_query_causes_a_fault(context, seed):
    builder, answered = Builder(context, seed), 0
    builder.made[egads.BODY] = [context.makeSolidBody(egads.CONE, [0, 0, 0, 1, 2, 3, 1])]
    for number in range(1100):
        try:
            builder.query_step() if number > 700 else builder.step()
            answered += number > 700
        except egads.EGADSError as error:
            assert error.status not in (egads.EGADS_OCSEGFLT, egads.EGADS_NOTCNTX), error
    assert answered > 100


@pytest.mark.parametrize("seed", range(4))
def test_no_numbers_cause_a_fault(context, seed):
    builder = Builder(context, seed)
    for _ in range(1500):
        try:
            builder.step()
        except egads.EGADSError as error:
            assert error.status not in (egads.EGADS_OCSEGFLT, egads.EGADS_NOTCNTX), error
    assert {egads.CURVE, egads.SURFACE, egads.FACE, egads.BODY} <= set(builder.made)
