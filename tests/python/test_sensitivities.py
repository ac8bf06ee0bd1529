"""Every _dot call against central differences, along seeded random velocities."""

import math

import numpy as np
import pytest
from shapes import ORIGIN, X, Y, Z, box, children, failing, node, polyline, ring, square

from egads_client import egads

STEP = 1e-5
SEEDS = range(3)
FRAME = [0.3, -0.2, 0.5, 2, 0.4, 0.1, -0.3, 1.5, 0.2]
AXES = [*FRAME, 0.1, -0.2, 1.2]
NET = [[i, j, math.sin(i + 2 * j)] for j in range(3) for i in range(4)]


class Design:
    """Hands out numbers that are a step along random velocities, the same for each step."""

    def __init__(self, context, seed, step):
        self.context, self.random, self.step = context, np.random.default_rng(seed), step

    def __call__(self, values, free=1):
        rates = self.random.uniform(-1, 1, np.shape(values)) * free
        return np.asarray(values, float) + self.step * rates, rates

    def geometry(self, oclass, mtype, reals, ints=None, basis=None, free=1):
        return self.context.makeGeometry_dot(oclass, mtype, *self(reals, free), ints, basis)

    def node(self, point, rates):
        return self.context.makeTopology_dot(egads.NODE, reals=point, reals_dot=rates)

    def edge(self, curve, span, nodes):
        kind = egads.TWONODE if len(nodes) == 2 else egads.ONENODE
        return self.context.makeTopology(egads.EDGE, kind, curve, span, nodes)

    def loop(self, edges, mtype=egads.CLOSED):
        return self.context.makeTopology(egads.LOOP, mtype, children=edges)

    def polygon(self, corners, free=(1, 1, 0), mtype=egads.CLOSED):
        """Its Edges get no velocities of their ranges, so those follow the Nodes."""
        points, rates = self(corners, np.array(free))
        nodes, edges = [self.node(*pair) for pair in zip(points, rates, strict=True)], []
        for i in range(len(nodes) - (mtype == egads.OPEN)):
            j = (i + 1) % len(nodes)
            both = ([each[i], each[j] - each[i]] for each in (points, rates))
            line = self.context.makeGeometry_dot(egads.CURVE, egads.LINE, *both)
            edges.append(
                self.edge(line, [0, math.dist(points[i], points[j])], [nodes[i], nodes[j]])
            )
        return self.loop(edges, mtype)

    def split(self, curve, ts, rates):
        """Make a closed Loop of the parts of a closed curve."""
        nodes = [
            self.node(*(part[0] for part in curve.evaluate_dot(*pair)))
            for pair in zip(ts[:-1], rates[:-1], strict=True)
        ]
        edges = [
            self.edge(curve, ts[i : i + 2], [nodes[i], nodes[(i + 1) % len(nodes)]])
            for i in range(len(nodes))
        ]
        for i, edge in enumerate(edges):
            edge.setRange_dot(rates[i : i + 2])
        return self.loop(edges)

    def ring(self, z, radius):
        free = np.array([1, 1, 1, 0, 0.2, 0, 0.2, 0, 0, 1]) / 4
        circle = self.geometry(egads.CURVE, egads.CIRCLE, [0, 0, z, *X, *Y, radius], free=free)
        return self.split(circle, *self([0, 2.5, math.tau], np.array([0, 1, 0])))

    def airfoil(self, z, chord):
        """Every airfoil has the same knots, but they move apart."""
        angles = np.linspace(0, math.tau, 13)
        outline = np.c_[
            (1 + np.cos(angles)) / 2, 0.1 * np.sin(angles) * np.sin(angles / 2), 0 * angles
        ]
        free = np.outer(np.sin(angles / 2).round(12), [0.1, 0.1, 0])
        points, rates = self(outline * chord + [0, 0, z], free)
        curve = self.context.approximate([13, 0], points)
        curve.approximate_dot([13, 0], points, rates)
        knots, knot_rates = (np.take(reals, [3, 9, 15]) for reals in curve.getGeometry_dot())
        return self.face(self.split(curve, knots, knot_rates))

    def face(self, loop):
        face = loop.makeFace(egads.SFORWARD)
        face.makeFace_dot(loop)
        return face


def parts(item):
    oclass = item.getInfo()[0]
    if oclass == egads.BODY:
        return [part for c in (egads.NODE, egads.EDGE, egads.FACE) for part in item.getBodyTopos(c)]
    own = [item] if oclass not in (egads.LOOP, egads.SHELL) else []
    below = children(item) if oclass > egads.NODE else []
    return own + [
        part for child in below if child.getInfo()[0] >= egads.NODE for part in parts(child)
    ]


def numbers(result):
    return np.hstack([np.ravel(part) for part in result])


def assert_agrees(context, seed, make, order=1):
    """Compare points and derivatives at shares of each range, which moves too except on a Face."""
    here, behind, ahead = (make(Design(context, seed, step)) for step in (0, -STEP, STEP))
    assert here.hasGeometry_dot()
    fastest = 0
    for part, *others in zip(parts(here), parts(behind), parts(ahead), strict=True):
        oclass, mtype = part.getInfo()[:2]
        if (oclass, mtype) == (egads.EDGE, egads.DEGENERATE):
            continue
        limits = np.reshape([] if oclass == egads.NODE else part.getRange()[0], (-1, 2))
        rates = np.zeros_like(limits)
        if oclass not in (egads.NODE, egads.FACE):
            rates = np.reshape(part.getRange_dot()[1], (-1, 2))
            moved = np.subtract(others[1].getRange()[0], others[0].getRange()[0]) / (2 * STEP)
            assert rates.ravel() == pytest.approx(moved, abs=1e-6)
        for share in (0.0417, 0.431, 0.877):
            place, rate = (np.clip(ends, -9, 9) @ [1 - share, share] for ends in (limits, rates))
            if np.abs(limits).max(initial=0) > 1e9:
                place = place / 9
            values, velocities = (numbers(found) for found in part.evaluate_dot(place, rate))
            ends = [
                numbers(other.evaluate(place + step * rate))
                for other, step in zip(others, (-STEP, STEP), strict=True)
            ]
            size = 2 if oclass == egads.PCURVE else 3
            count = size * (1 + len(place)) if order == 1 else len(values)
            scale = max(1, np.abs(velocities[:count]).max())
            assert values == pytest.approx(numbers(part.evaluate(place)), abs=1e-9)
            assert velocities[:count] == pytest.approx(
                ((ends[1] - ends[0]) / (2 * STEP))[:count], abs=1e-6 * scale
            )
            fastest = max(fastest, np.abs(velocities).max())
    assert fastest > 0.01


def spline(design, oclass=egads.CURVE, periodic=False):
    poles = np.array(NET[1:7])[:, : 2 if oclass == egads.PCURVE else 3]
    knots = [0, 0.2, 0.3, 0.5, 0.6, 0.9, 1.1] if periodic else [0, 0, 0, 0, 0.3, 0.7, 1, 1, 1, 1]
    free = np.r_[[0.3 * (periodic or 0 < knot < 1) for knot in knots], np.ones(poles.size + 6)]
    reals = np.r_[knots, poles.ravel(), [1, 2, 1.5, 0.7, 1, 1.6]]
    return design.geometry(
        oclass, egads.BSPLINE, reals, [6 if periodic else 2, 3, 6, len(knots)], free=free
    )


def patch(design):
    knots = [0, 0, 0, 0.4, 1, 1, 1, 0, 0, 0, 1, 1, 1]
    reals = np.r_[knots, np.ravel(NET), np.linspace(1, 2, 12)]
    free = np.r_[np.equal(knots, 0.4), np.ones(48)]
    return design.geometry(egads.SURFACE, egads.BSPLINE, reals, [2, 2, 4, 7, 2, 3, 6], free=free)


CURVE, PCURVE, SURFACE = egads.CURVE, egads.PCURVE, egads.SURFACE
GEOMETRY = {
    "line": lambda d: d.geometry(CURVE, egads.LINE, FRAME[:6]),
    "circle": lambda d: d.geometry(CURVE, egads.CIRCLE, [*FRAME, 2]),
    "ellipse": lambda d: d.geometry(CURVE, egads.ELLIPSE, [*FRAME, 2, 1]),
    "parabola": lambda d: d.geometry(CURVE, egads.PARABOLA, [*FRAME, 2]),
    "hyperbola": lambda d: d.geometry(CURVE, egads.HYPERBOLA, [*FRAME, 2, 1]),
    "bezier": lambda d: d.geometry(CURVE, egads.BEZIER, NET[:5], [0, 4, 5]),
    "spline": spline,
    "periodic spline": lambda d: spline(d, periodic=True),
    "trimmed curve": lambda d: d.geometry(CURVE, egads.TRIMMED, [0.2, 0.9], basis=spline(d)),
    "offset curve": lambda d: d.geometry(CURVE, egads.OFFSET, [0.1, 0.2, 1, 0.3], basis=spline(d)),
    "plane": lambda d: d.geometry(SURFACE, egads.PLANE, FRAME),
    "sphere": lambda d: d.geometry(SURFACE, egads.SPHERICAL, [*FRAME, 2]),
    "left sphere": lambda d: d.geometry(SURFACE, egads.SPHERICAL, [*FRAME, -2]),
    "cylinder": lambda d: d.geometry(SURFACE, egads.CYLINDRICAL, [*AXES, 2]),
    "cone": lambda d: d.geometry(SURFACE, egads.CONICAL, [*AXES, 0.4, 2]),
    "torus": lambda d: d.geometry(SURFACE, egads.TOROIDAL, [*AXES, 3, 1]),
    "revolution": lambda d: d.geometry(SURFACE, egads.REVOLUTION, FRAME[:6], basis=spline(d)),
    "extrusion": lambda d: d.geometry(SURFACE, egads.EXTRUSION, FRAME[:3], basis=spline(d)),
    "patch": patch,
    "trimmed surface": lambda d: d.geometry(
        SURFACE, egads.TRIMMED, [0.1, 0.8, 0.2, 0.9], basis=patch(d)
    ),
    "offset surface": lambda d: d.geometry(SURFACE, egads.OFFSET, [0.1], basis=patch(d)),
}
PCURVES = {
    "pcircle": lambda d: d.geometry(PCURVE, egads.CIRCLE, [1, 2, 2, 0.1, 0.2, 1, 3]),
    "offset pcurve": lambda d: d.geometry(PCURVE, egads.OFFSET, [0.1], basis=spline(d, PCURVE)),
}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", [*GEOMETRY, *PCURVES])
def test_geometry(context, kind, seed):
    assert_agrees(context, seed, (GEOMETRY | PCURVES)[kind], order=2)


@pytest.mark.parametrize("kind", [*GEOMETRY, *PCURVES])
def test_velocities_read_back_and_can_be_set_again(context, kind):
    here, behind, ahead = (
        (GEOMETRY | PCURVES)[kind](Design(context, 1, step)) for step in (0, -STEP, STEP)
    )
    reals, rates = here.getGeometry_dot()
    moved = np.subtract(ahead.getGeometry_dot()[0], behind.getGeometry_dot()[0]) / (2 * STEP)
    assert rates == pytest.approx(moved, abs=1e-6)
    oclass, mtype, _, ints, basis = here.getGeometry()
    twin = context.makeGeometry(oclass, mtype, reals, ints, basis)
    assert not twin.hasGeometry_dot()
    twin.setGeometry_dot(oclass, mtype, ints, reals, rates)
    assert twin.getGeometry_dot()[1] == pytest.approx(rates, abs=1e-12)
    twin.setGeometry_dot(oclass, mtype, None, None, None)
    assert not twin.hasGeometry_dot()


def moved_copy(design, source):
    (angle, scale, *shift), (spin, growth, *drift) = design([0.7, 1.5, 1, 2, 3])
    cos, sin = math.cos(angle), math.sin(angle)
    turn = np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]])
    rates = growth * turn + scale * spin * np.array([[-sin, 0, cos], [0, 0, 0], [-cos, 0, -sin]])
    matrix = np.c_[scale * turn, shift]
    copy = source.copyObject(design.context.makeTransform(matrix))
    source.copyGeometry_dot(copy, matrix, np.c_[rates, drift])
    return copy


@pytest.mark.parametrize("kind", GEOMETRY)
def test_copies_of_geometry(context, kind):
    assert_agrees(context, 1, lambda design: moved_copy(design, GEOMETRY[kind](design)))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("mode", [0, 1, 2, -1, -3, 3, 5])
@pytest.mark.parametrize("rows", [0, 5])
def test_approximate(context, mode, rows, seed):
    def make(design):
        angles = np.linspace(0, math.tau, 9)
        grid = [
            [(2 + j / 3) * math.cos(a), math.sin(a), j * (1 + j / 9)]
            for j in range(rows or 1)
            for a in angles
        ]
        points, rates = (part.reshape(-1, 9, 3) for part in design(grid))
        points[:, -1], rates[:, -1] = points[:, 0], rates[:, 0]
        fit = context.approximate([9, rows], points, mode, 0.1)
        fit.approximate_dot([9, rows], points, rates, mode, 0.1)
        return fit

    assert_agrees(context, seed, make, order=2)


@pytest.mark.parametrize("seed", SEEDS)
def test_skinning(context, seed):
    def make(design):
        curves = []
        for z, count in enumerate((5, 6, 4, 7)):
            points, rates = design([[x, math.sin(2 * x + z), z] for x in np.linspace(0, 2, count)])
            curves.append(context.approximate([count, 0], points))
            curves[-1].approximate_dot([count, 0], points, rates)
        surface = egads.skinning(curves)
        surface.skinning_dot(curves)
        return surface

    assert_agrees(context, seed, make)


SOLIDS = {
    egads.BOX: [1, 2, 3, 1, -2, 3],
    egads.SPHERE: [1, 2, 3, 2],
    egads.CONE: [1, 2, 3, 2, 4, 7, 1.5],
    egads.CYLINDER: [1, 2, 3, 2, 4, 7, 1.5],
    egads.TORUS: [1, 2, 3, 1, 2, 4, 3, 1],
}


def solid(design, stype):
    data, rates = design(SOLIDS[abs(stype)])
    body = design.context.makeSolidBody(stype, data)
    body.makeSolidBody_dot(stype, data, rates)
    return body


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("stype", [*SOLIDS, -egads.CYLINDER, -egads.TORUS])
def test_primitives_and_their_copies(context, stype, seed):
    assert_agrees(context, seed, lambda design: solid(design, stype))
    assert_agrees(context, seed, lambda design: moved_copy(design, solid(design, stype)))


@pytest.mark.parametrize(
    "kind",
    ["plane", "sphere", "cone", "torus", "revolution", "extrusion", "patch", "offset surface"],
)
def test_the_face_of_a_surface(context, kind):
    def make(design):
        surface, (limits, rates) = GEOMETRY[kind](design), design([0.1, 0.8, 0.2, 0.9])
        face = surface.makeFace(egads.SREVERSE, limits)
        face.makeFace_dot(surface, limits, rates)
        return context.makeTopology(egads.BODY, egads.FACEBODY, children=[face])

    assert_agrees(context, 2, make)


TRIANGLE = [(1, 0.2, 0.3), (3, 0.9, 0.5), (2, 2, 1.5)]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("shape", ["triangle", "open", "airfoil", "upright ring"])
def test_extrude(context, shape, seed):
    def make(design):
        profile = {
            "triangle": lambda: design.face(design.polygon(TRIANGLE, (1, 1, 1))),
            "open": lambda: design.polygon(TRIANGLE, (1, 1, 1), egads.OPEN),
            "airfoil": lambda: design.airfoil(0, 2),
            "upright ring": lambda: design.ring(0, 1),
        }[shape]()
        distance, way = design(2), design(Z if shape == "upright ring" else (0.3, 0.1, 2))
        body = profile.extrude(distance[0], way[0])
        body.extrude_dot(profile, *distance, *way)
        return body

    assert_agrees(context, seed, make)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("degrees", [100, -40, 360])
@pytest.mark.parametrize("shape", ["cones", "skew", "airfoil", "ring"])
def test_rotate(context, shape, degrees, seed):
    def make(design):
        profile = {
            "cones": lambda: design.face(design.polygon([(1, 0.2, 0), (3, 0.9, 0), (2, 2, 0)])),
            "skew": lambda: design.polygon(TRIANGLE, (1, 1, 1), egads.OPEN),
            "airfoil": lambda: design.airfoil(0, 2),
            "ring": lambda: design.split(
                design.geometry(
                    CURVE, egads.CIRCLE, [0, 0, 0, *X, *Y, 0.5], free=np.array([1, 1, *[0] * 7, 1])
                ),
                [0.1, 2, 0.1 + math.tau],
                [0] * 3,
            ),
        }[shape]()
        free = np.array([1, 1, 1] if shape in ("skew", "airfoil") else [1, 1, 0])
        angle, axis = design(degrees, degrees != 360), design([(-1, 0, 0), (0.1, 2, 0)], free)
        body = profile.rotate(angle[0], axis[0])
        body.rotate_dot(profile, *angle, *axis)
        return body

    assert_agrees(context, seed, make)


def quadrilateral(design, z, half):
    return design.polygon(
        [(half * x, half * y, z) for x, y in ((1, -1), (1, 1), (-1, 1), (-1, -1))]
    )


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("shape", ["pyramid", "cone", "wing"])
def test_ruled(context, shape, seed):
    def make(design):
        apex = design.node(*design((0.1, 0.2, 4)))
        sections = {
            "pyramid": lambda: [
                design.face(quadrilateral(design, 0, 1)),
                quadrilateral(design, 1, 2),
                apex,
            ],
            "cone": lambda: [design.ring(0, 1), design.ring(2, 1.5), apex],
            "wing": lambda: [design.airfoil(0, 2), design.airfoil(3, 1)],
        }[shape]()
        body = egads.ruled(sections)
        body.ruled_dot(sections)
        return body

    assert_agrees(context, seed, make)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("shape", ["repeats", "nose", "tip"])
def test_blend(context, shape, seed):
    def make(design):
        first = last = (None, None)
        if shape == "repeats":
            rows = [quadrilateral(design, z, 1 + z % 2 / 2) for z in range(6)]
            sections = [rows[i] for i in (0, 1, 2, 2, 3, 4, 4, 4, 5)]
            first, last = design([3, 0.1, 0.2, 1]), design([1, 0.2, 0.1, -1])
        elif shape == "nose":
            sections = [design.node(*design(ORIGIN)), design.ring(0.4, 0.8), design.ring(1.5, 1)]
            first = design([1, *X, 0.7, *Y], np.array([1, 0, 0, 1, 1, 0, 0, 1]))
        else:
            root = design.airfoil(0, 2)
            sections, last = [root], design([0, 1.5], np.array([0, 1]))
            for z in (1, 2.5):
                shift, drift = design((0.3 * z, 0.1, z))
                matrix = np.c_[np.eye(3) / (1 + z), shift]
                sections.append(root.copyObject(context.makeTransform(matrix)))
                root.copyGeometry_dot(sections[-1], matrix, np.c_[np.zeros((3, 3)), drift])
        body = egads.blend(sections, first[0], last[0])
        body.blend_dot(sections, *first, *last)
        return body

    assert_agrees(context, seed, make)


@pytest.mark.parametrize("stype", SOLIDS)
@pytest.mark.filterwarnings("ignore:the model has kinks")
def test_a_mesh_moves_with_its_body(context, stype):
    body, behind, ahead = (solid(Design(context, 4, step), stype) for step in (0, -STEP, STEP))
    mesh = body.makeTessBody([0.5, 0.002, 10])
    velocities, is_differenced = mesh.getTessVelocities()
    points = mesh.getGlobalBatch(np.arange(1, len(velocities) + 1))[-1]
    assert not is_differenced
    for other, step in ((behind, -STEP), (ahead, STEP)):
        moved = points + step * velocities
        gaps = [
            np.linalg.norm(face.invEvaluateBatch(moved)[1] - moved, axis=1)
            for face in other.getBodyTopos(egads.FACE)
        ]
        assert np.min(gaps, axis=0).max() < 1e-3 * STEP
    exact = (numbers(ahead.getMassProperties()) - numbers(behind.getMassProperties())) / (2 * STEP)
    assert numbers(mesh.tessMassProps_dot()[1])[:5] == pytest.approx(exact[:5], rel=0.01, abs=0.01)


def test_the_vertices_of_a_box_stretch_with_it(brick):
    brick.makeSolidBody_dot(egads.BOX, [0, 0, 0, 1, 2, 3], [0, 0, 0, 1, -2, 6])
    mesh = brick.makeTessBody([0.1, 0, 0])
    velocities = mesh.getTessVelocities()[0]
    points = mesh.getGlobalBatch(np.arange(1, len(velocities) + 1))[-1]
    assert velocities == pytest.approx(points * [1, -1, 2], abs=1e-9)


@pytest.mark.parametrize("is_wire", [False, True])
def test_mass_properties_of_a_mesh(context, is_wire):
    body = box(context, (1, 2, 3), (1, 2, 3))
    if is_wire:
        body = context.makeTopology(
            egads.BODY, egads.WIREBODY, children=[polyline(context, TRIANGLE)]
        )
    mesh = body.makeTessBody([0.4, 0, 0])
    points = mesh.getGlobalBatch(np.arange(1, mesh.statusTessBody()[3] + 1))[-1]
    spin = np.cross(np.eye(3), (0.3, -0.5, 0.2))
    rates = np.c_[0.7 * np.eye(3) + spin, (1, 2, -1)]

    def exact(step):
        turn = np.linalg.solve(np.eye(3) - step * spin / 2, np.eye(3) + step * spin / 2)
        matrix = np.c_[(1 + 0.7 * step) * turn, step * rates[:, 3]]
        return numbers(body.copyObject(context.makeTransform(matrix)).getMassProperties())

    values, velocities = mesh.tessMassProps_dot(points @ rates[:, :3].T + rates[:, 3])
    assert numbers(values) == pytest.approx(exact(0), abs=1e-9)
    assert numbers(velocities) == pytest.approx((exact(STEP) - exact(-STEP)) / (2 * STEP), abs=1e-6)
    with failing(egads.EGADS_RANGERR, "vertices"):
        mesh.tessMassProps_dot(points[1:])


def test_a_cylinder_that_starts_to_taper_has_velocities(context):
    def make(design):
        profile = design.polygon([(1, 0, 0), (1, 2, 0)], mtype=egads.OPEN)
        body = profile.rotate(90, [ORIGIN, Y])
        body.rotate_dot(profile, 90, 0, [ORIGIN, Y], [0] * 6)
        return body

    here, behind, ahead = (make(Design(context, 1, step)) for step in (0, -1e-4, 1e-4))
    growth = (ahead.getMassProperties()[1] - behind.getMassProperties()[1]) / 2e-4
    assert here.makeTessBody([0.2, 0, 1]).tessMassProps_dot()[1][1] == pytest.approx(growth, 1e-4)


def test_what_has_no_velocities_or_wrong_ones_is_refused(context, brick):
    profile = square(context, 0, 1)
    prism = profile.extrude(1, Z)
    with failing(egads.EGADS_NODATA, "profile: a Node .* has no velocities"):
        prism.extrude_dot(profile, 1, 1, Z, ORIGIN)
    profile.zeroGeometry_dot()
    with failing(egads.EGADS_GEOMERR, "not what these arguments make"):
        prism.extrude_dot(profile, 2, 1, Z, ORIGIN)
    with failing(egads.EGADS_GEOMERR, "not what these arguments make"):
        brick.extrude_dot(profile, 1, 1, Z, ORIGIN)
    with failing(egads.EGADS_GEOMERR, "nan|NaN"):
        prism.extrude_dot(profile, 1, math.nan, Z, ORIGIN)
    children(children(profile)[0])[0].setGeometry_dot(egads.NODE, 0, None, ORIGIN, (1, 1, 0))
    with failing(egads.EGADS_CONSTERR, "the velocities part"):
        prism.extrude_dot(profile, 1, 1, Z, ORIGIN)
    assert not prism.hasGeometry_dot()
    with failing(egads.EGADS_NODATA, "no velocities"):
        brick.makeTessBody([1, 0, 0]).getTessVelocities()
    with failing(egads.EGADS_NODATA, "no velocities"):
        node(context, ORIGIN).evaluate_dot()
    circle = ring(context, ORIGIN, 1)
    circle.zeroGeometry_dot()
    with failing(egads.EGADS_GEOMERR, "shear"):
        circle.copyGeometry_dot(circle.copyObject(), None, [0, 1, *[0] * 10])


def test_a_loop_that_would_bend_has_no_flat_face(context):
    corners = [ORIGIN, X, (1, 1, 0), Y]
    with failing(egads.EGADS_CONSTERR, "part an Edge from its Face"):
        Design(context, 1, 0).face(Design(context, 1, 0).polygon(corners, (1, 1, 1)))
