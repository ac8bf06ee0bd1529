"""Bottom-up construction: what it accepts, and how it refuses the rest."""

import math

import numpy as np
import pytest
from shapes import (
    ORIGIN,
    X,
    Y,
    Z,
    children,
    line,
    node,
    object_count,
    polyline,
    segment,
    square,
    volume,
)

from egads_client import egads


def unit_cube(context, corner=ORIGIN, side=1):
    return context.makeSolidBody(egads.BOX, [corner, side, side, side])


def shell_of(context, faces, mtype=egads.CLOSED):
    return context.makeTopology(egads.SHELL, mtype, children=faces)


def solid_of(context, *shells):
    return context.makeTopology(egads.BODY, egads.SOLIDBODY, children=shells)


def cube_faces(context):
    return unit_cube(context).getBodyTopos(egads.FACE)


def plate(context, *loops):
    plane = context.makeGeometry(egads.SURFACE, egads.PLANE, [ORIGIN, X, Y])
    return context.makeTopology(egads.FACE, egads.SFORWARD, plane, children=loops)


def spline(context, knots, poles, degree=1):
    sizes = [0, degree, len(poles), len(knots)]
    return context.makeGeometry(egads.CURVE, egads.BSPLINE, [knots, poles], sizes)


def wrong_pcurve(context):
    wall = context.makeGeometry(egads.SURFACE, egads.CYLINDRICAL, [ORIGIN, X, Y, Z, 1])
    pcurve = context.makeGeometry(egads.PCURVE, egads.LINE, [0, 0.25, 0, 1])
    parts = [segment(context, X, (1, 0, 1)), pcurve]
    return context.makeTopology(egads.LOOP, egads.OPEN, wall, None, parts, [1])


def one_face_flipped(context):
    faces = cube_faces(context)
    return shell_of(context, [*faces[:5], children(faces[5])[0].makeFace(egads.SREVERSE)])


def with_cavity(context, corner):
    cavity = children(unit_cube(context, corner))[0].flipObject()
    return solid_of(context, cavity, children(unit_cube(context, side=3))[0])


REFUSALS = {
    "end Node .* gap of 1.000e-3": (
        lambda c: segment(c, ORIGIN, X, [node(c, ORIGIN), node(c, (1, 1e-3, 0))]),
        egads.EGADS_CONSTERR,
    ),
    "runs backwards": (
        lambda c: c.makeTopology(
            egads.EDGE, egads.TWONODE, line(c, ORIGIN, X), [1, 0], [node(c, X), node(c, ORIGIN)]
        ),
        egads.EGADS_RANGERR,
    ),
    "leaves that of the geometry": (
        lambda c: c.makeGeometry(
            egads.CURVE, egads.TRIMMED, [0, 2], None, spline(c, [0, 0, 1, 1], [X, Y])
        ),
        egads.EGADS_RANGERR,
    ),
    "Loop is open.* gap of 5.000e": (
        lambda c: polyline(c, [ORIGIN, (3, 0, 0), (3, 4, 0)], egads.OPEN).makeFace(1),
        egads.EGADS_CONSTERR,
    ),
    "Loop 1: the Loop is open": (
        lambda c: plate(c, polyline(c, [ORIGIN, X, Y], egads.OPEN)),
        egads.EGADS_NOTTOPO,
    ),
    "two Nodes, which makeLoop": (
        lambda c: c.makeTopology(
            egads.LOOP, egads.OPEN, children=[segment(c, ORIGIN, X), segment(c, X, Y)]
        ),
        egads.EGADS_CONSTERR,
    ),
    "Edge 1 is off its pcurve.* 2.500e-1": (wrong_pcurve, egads.EGADS_CONSTERR),
    "off the plane": (
        lambda c: polyline(c, [ORIGIN, X, (1, 1, 0.01), Y]).makeFace(1),
        egads.EGADS_GEOMERR,
    ),
    "Loop 1 crosses itself": (
        lambda c: polyline(c, [ORIGIN, X, Y, (2, 1, 0)]).makeFace(1),
        egads.EGADS_GEOMERR,
    ),
    "Loop 1 crosses Loop 2": (
        lambda c: plate(c, square(c, 0, 2), square(c, 1, 3)),
        egads.EGADS_GEOMERR,
    ),
    "Loop 2 borders no material": (
        lambda c: plate(c, square(c, 0, 2), square(c, 3, 4)),
        egads.EGADS_GEOMERR,
    ),
    "Loop 3 borders no material": (
        lambda c: plate(c, square(c, 0, 9), square(c, 1, 8), square(c, 2, 7)),
        egads.EGADS_GEOMERR,
    ),
    "Shell is open.* gap of 1.000e": (
        lambda c: shell_of(c, cube_faces(c)[:5]),
        egads.EGADS_CONSTERR,
    ),
    "Face 2 shares no Edge.* gap of 1.000e": (
        lambda c: shell_of(c, cube_faces(c)[:2], egads.OPEN),
        egads.EGADS_CONSTERR,
    ),
    "Faces 1 and 6 point to opposite sides": (one_face_flipped, egads.EGADS_CONSTERR),
    "Shell 1: the Shell is open": (
        lambda c: solid_of(c, shell_of(c, cube_faces(c)[:5], egads.OPEN)),
        egads.EGADS_RANGERR,
    ),
    "inside out.* -1.000e": (
        lambda c: solid_of(c, children(unit_cube(c))[0].flipObject()),
        egads.EGADS_CONSTERR,
    ),
    "Shell 1 is a cavity, but lies outside": (
        lambda c: with_cavity(c, (5, 5, 5)),
        egads.EGADS_CONSTERR,
    ),
    r"knot 4 \(1\) is below": (
        lambda c: spline(c, [0, 0, 2, 1, 3, 3], [X, Y, Z, X]),
        egads.EGADS_GEOMERR,
    ),
    "knot 1 is repeated 2 times": (
        lambda c: spline(c, [0, 0, 1, 1, 2, 2], [X, Y, Z, X]),
        egads.EGADS_GEOMERR,
    ),
    "call for 3 poles, not 2": (lambda c: spline(c, [0, 0, 1, 2, 2], [X, Y]), egads.EGADS_GEOMERR),
    "9 numbers, not 10": (
        lambda c: c.makeGeometry(egads.CURVE, egads.CIRCLE, [ORIGIN, X, Y]),
        egads.EGADS_RANGERR,
    ),
    "axes are parallel": (
        lambda c: c.makeGeometry(egads.SURFACE, egads.PLANE, [ORIGIN, X, X]),
        egads.EGADS_GEOMERR,
    ),
    "NaN": (lambda c: node(c, [0, math.nan, 0]), egads.EGADS_GEOMERR),
    "surface has no area": (
        lambda c: c.makeGeometry(egads.SURFACE, egads.EXTRUSION, X, None, line(c, ORIGIN, X)),
        egads.EGADS_GEOMERR,
    ),
    "kink at 1": (
        lambda c: c.makeGeometry(
            egads.CURVE, egads.OFFSET, [Z, 1], None, spline(c, [0, 0, 1, 2, 2], [X, ORIGIN, Y])
        ),
        egads.EGADS_GEOMERR,
    ),
    "endless": (lambda c: line(c, ORIGIN, X).convertToBSpline(), egads.EGADS_RANGERR),
    "degree is 26": (
        lambda c: spline(c, [0, 0, 1, 1], [X, Y]).addKnots(26, []),
        egads.EGADS_GEOMERR,
    ),
    "Node 1: it is on 3 Edges": (
        lambda c: (b := unit_cube(c)).removeNodes(b.getBodyTopos(egads.NODE)),
        egads.EGADS_TOPOERR,
    ),
    "angle 400": (lambda c: square(c, 1, 2).rotate(400, [ORIGIN, Y]), egads.EGADS_RANGERR),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_invalid_construction_is_named_and_leaves_nothing(context, cause):
    build, status = REFUSALS[cause]
    with pytest.raises(egads.EGADSError, match=cause) as caught:
        build(context)
    assert caught.value.status == status
    del caught
    assert object_count(context) == 0


def test_a_flipped_shell_makes_a_cavity(context):
    body = with_cavity(context, (1, 1, 1))
    assert volume(body) == pytest.approx(26)
    assert body.getTopology()[5] == [egads.SINNER, egads.SOUTER]
    assert body.inTopologyBatch([[1.5] * 3, [0.5] * 3]).tolist() == [False, True]


def test_a_small_gap_becomes_a_tolerance_that_cannot_be_set_lower(context):
    ends = [node(context, ORIGIN), node(context, (1, 2e-6, 0))]
    loop = context.makeTopology(
        egads.LOOP, egads.OPEN, children=[segment(context, ORIGIN, X, ends)]
    )
    wire = context.makeTopology(egads.BODY, egads.WIREBODY, children=[loop])
    assert 2e-6 <= wire.objectBodyTopo(egads.NODE, 2).getTolerance() < 4e-6
    with pytest.raises(egads.EGADSError, match=r"gap of 2\.000e-6"):
        wire.setTolerance(1e-6)
    ends[1].setTolerance(0.1)
    assert (loop.tolerance(), wire.tolerance() < 4e-6) == (0.1, True)
    wire.objectBodyTopo(egads.EDGE, 1).setTolerance(0.01)
    assert (wire.getTolerance(), ends[0].getTolerance()) == (0.01, 1e-7)


def test_a_wide_gap_is_closed_when_a_tolerance_allows_it(context):
    edges = [
        segment(context, ORIGIN, X),
        segment(context, (1, 1e-3, 0), Y),
        segment(context, ORIGIN, Y),
    ]
    assert egads.makeLoop(edges)[0].getInfo()[1] == egads.OPEN
    loop, rest = egads.makeLoop(edges, toler=0.01)
    assert (loop.getInfo()[1], rest) == (egads.CLOSED, [None] * 3)
    assert volume(loop.makeFace(egads.SFORWARD).extrude(2, Z)) == pytest.approx(1, abs=3e-3)


def test_a_cambered_cusp_is_no_crossing(context):
    knots = [0] * 4 + [1] * 4
    upper = spline(context, knots, [X, (0.7, 0.1, 0), (0, 0.2, 0), ORIGIN], 3)
    lower = spline(context, knots, [ORIGIN, (0, 0.05, 0), (0.7, 0.1, 0), X], 3)
    tail, nose = node(context, X), node(context, ORIGIN)
    sides = ((upper.addKnots(3, [0.37]), [tail, nose]), (lower, [nose, tail]))
    edges = [
        context.makeTopology(egads.EDGE, egads.TWONODE, curve, [0, 1], ends)
        for curve, ends in sides
    ]
    ts = np.linspace(0, 1, 2001)
    x, y, _ = np.vstack([upper.evaluateBatch(ts)[0], lower.evaluateBatch(ts)[0]]).T
    loop = context.makeTopology(egads.LOOP, egads.CLOSED, children=edges)
    assert loop.getArea() == pytest.approx(
        abs(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2, rel=1e-5
    )


def test_a_loop_on_a_surface_has_a_signed_area(context):
    ball = context.makeGeometry(egads.SURFACE, egads.SPHERICAL, [ORIGIN, X, Y, -2])
    assert ball.evaluate([0, math.pi / 2])[0] == pytest.approx((0, 0, -2))
    assert ball.getGeometry()[2][-1] == -2
    loop = children(ball.makeFace(egads.SFORWARD, [0, math.tau, -math.pi / 2, math.pi / 2]))[0]
    assert [loop.getArea(), loop.flipObject().getArea()] == pytest.approx(
        [16 * math.pi, -16 * math.pi]
    )


def test_a_periodic_spline_reads_back_as_given(context):
    reals, ints = [[0, 1, 2, 3, 4], [X, Y, (-1, 0, 0), (0, -1, 0)], [1, 2, 1, 2]], [6, 2, 4, 5]
    curve = context.makeGeometry(egads.CURVE, egads.BSPLINE, reals, ints)
    assert curve.getGeometry()[2:4] == (reals, ints)
    assert curve.getRange() == ((0, 4), 1)


def test_a_branched_wire_survives_a_stream_and_then_a_file(context, tmp_path):
    tips = [X, (0, 2, 0), (0, 0, 3), (-4, 0, 0)]
    star = egads.makeNmWireBody([segment(context, ORIGIN, tip) for tip in tips], 1e-6)
    for name in ("star.egadslite", "star.egads"):
        star.saveModel(tmp_path / name)
        (star,) = children(context.loadModel(tmp_path / name))
        assert (len(star.getBodyTopos(egads.NODE)), star.getMassProperties()[1]) == (
            5,
            pytest.approx(10),
        )


def test_a_tessellation_follows_its_body_to_another_session(context, address, brick):
    mesh, other = brick.makeTessBody([0.5, 0, 0]), egads.Context(address)
    twin = brick.copyObject(other)
    for copy in (twin.contextCopy(mesh), mesh.copyObject(twin)):
        assert (copy.statusTessBody()[0], copy.getTessFace(2)) == (twin, mesh.getTessFace(2))
    with pytest.raises(egads.EGADSError, match="does not fit"):
        mesh.copyObject(context.makeSolidBody(egads.SPHERE, [ORIGIN, 1]))
