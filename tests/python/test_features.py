"""Fillets, hollows, sweeps and lofts, against closed forms."""

import math

import pytest
from shapes import (
    ORIGIN,
    X,
    Y,
    Z,
    at,
    body_of,
    box,
    children,
    extent,
    failing,
    node,
    object_count,
    polyline,
    ring,
    segment,
    square,
    volume,
)

from egads_client import egads


def bend(context, radius=3, z=0):
    """A quarter circle about the z axis, from the x axis."""
    circle = context.makeGeometry(egads.CURVE, egads.CIRCLE, [0, 0, z, X, Y, radius])
    ends = [node(context, (radius, 0, z)), node(context, (0, radius, z))]
    return context.makeTopology(egads.EDGE, egads.TWONODE, circle, [0, math.pi / 2], ends)


def upright_square(context, half):
    corners = [(3 + half * x, 0, half * z) for x, z in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return polyline(context, corners)


def valid_or_refused(make, least, most):
    """Allow a clear error, or a solid within bounds that meshes closed."""
    try:
        body = make()
    except egads.EGADSError as error:
        return error.status in (egads.EGADS_GEOMERR, egads.EGADS_OCSEGFLT, egads.EGADS_MALLOC)
    meshed = body.makeTessBody([0, 1e-3, 10]).tessMassProperties()[0]
    return least < volume(body) < most and meshed == pytest.approx(volume(body), 0.02)


def test_fillets_as_thick_as_the_wall(serve):
    context = egads.Context(serve("--max-worker-seconds", "20")[1])
    block = box(context, ORIGIN, (50, 50, 20))
    tray = block.hollowBody([at(block, egads.FACE, (25, 25, 20))], 1, 1)[0]
    assert volume(tray) == pytest.approx(50 * 50 * 20 - 48 * 48 * 19)
    assert valid_or_refused(
        lambda: tray.filletBody(tray.getBodyTopos(egads.EDGE), 1)[0], 5000, 6400
    )
    assert volume(tray.filletBody(tray.getBodyTopos(egads.EDGE), 0.25)[0]) == pytest.approx(
        volume(tray), 0.01
    )


@pytest.mark.parametrize("join", [0, 1])
@pytest.mark.parametrize("distance", [0.5, -0.5])
def test_walls_thicker_than_the_fillets(serve, distance, join):
    context = egads.Context(serve("--max-worker-seconds", "20")[1])
    cube = box(context, ORIGIN, (1, 1, 1))
    centres = [(1, 0.5, 0.5), (0.5, 1, 0.5), (0.5, 0.5, 1)]
    edges = {
        edge
        for centre in centres
        for edge in cube.getBodyTopos(egads.EDGE, at(cube, egads.FACE, centre))
    }
    rounded = cube.filletBody(sorted(edges, key=cube.indexBodyTopo), 0.04)[0]
    openings = [at(rounded, egads.FACE, centre) for centre in centres]
    assert valid_or_refused(
        lambda: rounded.hollowBody(openings, distance, join)[0], 0.5, 1 if distance > 0 else 7
    )


@pytest.mark.parametrize("distance", [0.5, 0.7, 1.2, 5])
@pytest.mark.parametrize("join", [0, 1])
def test_an_offset_that_leaves_nothing_is_refused(context, brick, distance, join):
    before = object_count(context)
    with failing(egads.EGADS_GEOMERR, "OpenCASCADE"):
        brick.hollowBody([], -distance, join)
    with failing(egads.EGADS_GEOMERR, "OpenCASCADE"):
        brick.hollowBody([at(brick, egads.FACE, (0.5, 1, 3))], distance, join)
    assert object_count(context) == before


def test_a_fillet_that_breaks_into_a_hole_is_refused(context):
    block = box(context, ORIGIN, (4, 4, 4))
    drill = context.makeSolidBody(egads.CYLINDER, [3.6, 3.6, -1, 3.6, 3.6, 5, 0.3])
    (drilled,) = children(block.generalBoolean(drill, egads.SUBTRACTION))
    with failing(egads.EGADS_GEOMERR, "OpenCASCADE"):
        drilled.filletBody([at(drilled, egads.EDGE, (4, 4, 2))], 1.5)


def test_the_map_of_a_rounded_offset_names_nodes_edges_and_faces(brick):
    at(brick, egads.FACE, (0.5, 1, 3)).attributeAdd("part", "lid")
    grown, face_map = brick.hollowBody([], 0.5, 0)
    counts = {egads.NODEOFF: 8, egads.EDGEOFF: 12, egads.FACEOFF: 6}
    origins = list(zip(face_map[::2], face_map[1::2], strict=True))
    assert sorted(origins) == [(how, i + 1) for how, n in counts.items() for i in range(n)]
    classes = {egads.NODEOFF: egads.NODE, egads.EDGEOFF: egads.EDGE, egads.FACEOFF: egads.FACE}
    for face, (how, index) in zip(grown.getBodyTopos(egads.FACE), origins, strict=True):
        lo, hi = brick.objectBodyTopo(classes[how], index).getBoundingBox()
        middle = [(a + b) / 2 for a, b in zip(lo, hi, strict=True)]
        assert math.dist(face.invEvaluate(middle)[1], middle) == pytest.approx(0.5)
    assert at(grown, egads.FACE, (0.5, 1, 3.5)).attributeRet("part") == "lid"


def test_walls_may_grow_outwards_and_be_curved(context, brick):
    outward = brick.hollowBody([at(brick, egads.FACE, (0.5, 1, 3))], -0.25, 1)[0]
    assert volume(outward) == pytest.approx(1.5 * 2.5 * 3.25 - 6)
    drum = context.makeSolidBody(egads.CYLINDER, [0, 0, 0, 0, 0, 2, 1])
    cup = drum.hollowBody([at(drum, egads.FACE, (0, 0, 2))], 0.1, 0)[0]
    assert volume(cup) == pytest.approx(math.pi * (2 - 0.81 * 1.9))


def test_sheets_are_offset_and_filleted(context):
    plate = body_of(context, square(context, 0, 2).makeFace(egads.SFORWARD))
    lifted = plate.hollowBody([], 0.5, 0)[0]
    assert lifted.getInfo()[1] == egads.FACEBODY
    assert lifted.getMassProperties()[2] == pytest.approx([1, 1, 0.5])
    angle = polyline(context, [(2, 0, 0), ORIGIN, (0, 2, 0)], egads.OPEN).extrude(1, Z)
    rounded = angle.filletBody([at(angle, egads.EDGE, (0, 0, 0.5))], 1)[0]
    assert (rounded.getInfo()[1], extent(rounded)) == (
        egads.SHEETBODY,
        pytest.approx(2 + math.pi / 2),
    )


@pytest.mark.parametrize("flipped", [False, True])
@pytest.mark.parametrize(
    ("width", "join", "opened", "area"),
    [
        (0.5, 0, False, 9),
        (-0.5, 0, False, 10 + math.pi / 4),
        (-0.5, 1, False, 11),
        (0.5, 1, True, 6.5),
        (-0.5, 1, True, 7.5),
    ],
)
def test_a_face_becomes_a_frame(context, flipped, width, join, opened, area):
    face = polyline(context, [ORIGIN, (6, 0, 0), (6, 4, 0), (0, 4, 0)]).makeFace(egads.SFORWARD)
    face = face.flipObject() if flipped else face
    face.attributeAdd("part", "rib")
    openings = [
        edge for edge in children(children(face)[0]) if opened and edge.inTopology([3, 0, 0])
    ]
    frame, face_map = face.hollowBody(openings, width, join)
    assert (frame.getArea(), frame.attributeRet("part"), face_map) == (
        pytest.approx(area),
        "rib",
        [],
    )


def test_a_cutout_may_fall_in_two_or_have_no_room(context):
    waist = [ORIGIN, (3, 0, 0), (3, 1.2, 0), (5, 1.2, 0), (5, 0, 0), (8, 0, 0)]
    outline = waist + [(x, 3 - y, 0) for x, y, _ in reversed(waist)]
    face = polyline(context, outline).makeFace(egads.SFORWARD)
    assert len(children(face.makeFace(egads.SFORWARD, [0.5, 0]))) == 3
    for distance in (1.6, 100):
        assert face.makeFace(egads.SFORWARD, [distance, 0]) == face
    object_count(context)
    assert face.getArea() == pytest.approx(19.2)
    disc = ring(context, ORIGIN, 2).makeFace(egads.SFORWARD)
    assert disc.makeFace(egads.SFORWARD, [1, 0.1]).getArea() == pytest.approx(3 * math.pi)
    assert disc.makeFace(egads.SFORWARD, [2.5, 0]) == disc


@pytest.mark.parametrize("mode", [0, 2, 3, 4, 5, 6, 7, 8, 9])
def test_sweeps_that_follow_the_tangent_obey_pappus(context, mode):
    profile = upright_square(context, 0.5)
    children(profile)[0].attributeAdd("part", "floor")
    solid = profile.makeFace(egads.SFORWARD).sweep(bend(context), mode)
    assert volume(solid) == pytest.approx(1.5 * math.pi, 1e-3)
    floors = [face for face in solid.getBodyTopos(egads.FACE) if face.attributeRet("part")]
    assert sum(map(extent, floors)) == pytest.approx(1.5 * math.pi, 1e-3)
    assert extent(profile.sweep(bend(context), mode)) == pytest.approx(6 * math.pi, 1e-3)


def test_a_fixed_sweep_obeys_cavalieri_and_keeps_holes(context):
    plane = context.makeGeometry(egads.SURFACE, egads.PLANE, [ORIGIN, X, Y])
    loops = [square(context, -1, 1), square(context, -0.5, 0.5)]
    washer = context.makeTopology(egads.FACE, egads.SFORWARD, plane, children=loops, senses=[1, -1])
    curve = context.approximate([4, 0], [ORIGIN, (0.5, 0, 1), (0.2, 0.4, 2), (0, 0, 3)])
    ends = [node(context, ORIGIN), node(context, (0, 0, 3))]
    spine = context.makeTopology(egads.EDGE, egads.TWONODE, curve, curve.getRange()[0], ends)
    assert volume(washer.sweep(spine, 1)) == pytest.approx(9, 1e-4)


@pytest.mark.parametrize("mode", [5, 6, 7, 8])
def test_a_guide_twists_a_sweep(context, mode):
    ellipse = context.makeGeometry(egads.CURVE, egads.ELLIPSE, [ORIGIN, X, Y, 1, 0.2])
    rim = context.makeTopology(
        egads.EDGE, egads.ONENODE, ellipse, [0, math.tau], [node(context, X)]
    )
    profile = egads.makeLoop([rim])[0]
    helix = [(math.cos(k * math.pi / 32), math.sin(k * math.pi / 32), k / 2) for k in range(17)]
    curve = context.approximate([17, 0], helix, mDeg=2)
    ends = [node(context, helix[0]), node(context, helix[-1])]
    guide = context.makeTopology(egads.EDGE, egads.TWONODE, curve, curve.getRange()[0], ends)
    blade = profile.makeFace(egads.SFORWARD).sweep(segment(context, ORIGIN, (0, 0, 8)), mode, guide)
    assert volume(blade) == pytest.approx(1.6 * math.pi, 1e-2)
    assert blade.inTopology([0, 0.9, 7.99])
    assert not blade.inTopology([0.9, 0, 7.99])


@pytest.mark.parametrize("mode", [7, 8])
def test_a_contact_with_the_guide_holds(context, mode):
    spine, guide = segment(context, (5, 0, 0), (5, 0, 3)), segment(context, (7, 0, 0), (6, 0, 3))
    profile = polyline(context, [(7, 0, 0), (5, 2, 0), (3, 0, 0), (5, -2, 0)])
    frustum = profile.makeFace(egads.SFORWARD).sweep(spine, mode, guide)
    assert volume(frustum) == pytest.approx(8 + 4 + 2, 1e-4)
    assert frustum.getMassProperties()[2][0] == pytest.approx(5, 1e-4)


def test_a_darboux_sweep_follows_its_face(context):
    wall = body_of(
        context, context.makeTopology(egads.LOOP, egads.OPEN, children=[bend(context)], senses=[1])
    ).extrude(1, Z)
    spine = at(wall, egads.EDGE, (1.9, 1.9, 0))
    solid = upright_square(context, 0.5).makeFace(egads.SFORWARD).sweep(spine, 4, wall)
    assert volume(solid) == pytest.approx(1.5 * math.pi, 1e-3)


def test_a_sweep_through_itself_is_refused(context):
    spine = polyline(context, [ORIGIN, (0, 0, 4), (3, 0, 4)], egads.OPEN)
    with failing(egads.EGADS_GEOMERR, "OpenCASCADE"):
        ring(context, (3, 0, 0), 4, X, Z).makeFace(egads.SFORWARD).sweep(bend(context), 0)
    with failing(egads.EGADS_RANGERR, "takes none"):
        square(context, 0, 1).sweep(spine, 0, spine)


def test_lofts(context):
    base, top, apex = (
        ring(context, ORIGIN, 2),
        ring(context, (0, 0, 3), 1),
        node(context, (0, 0, 3)),
    )
    assert volume(egads.loft([base, top], 3)) == pytest.approx(7 * math.pi, 1e-5)
    assert volume(egads.loft([top, base], 1)) == pytest.approx(7 * math.pi, 1e-5)
    assert volume(
        egads.loft([square(context, -1, 1).makeFace(egads.SFORWARD), apex], 3)
    ) == pytest.approx(4)
    assert extent(egads.loft([base, top])) == pytest.approx(3 * math.pi * math.sqrt(10), 1e-5)
    with failing(egads.EGADS_NOTTOPO, "number 2 is a Node"):
        egads.loft([base, apex, top])
    with failing(egads.EGADS_GEOMERR, "OpenCASCADE"):
        egads.loft([base, base], 1)


def test_wrong_arguments_are_named(context, brick):
    edge, other = brick.objectBodyTopo(egads.EDGE, 1), box(context, ORIGIN, (1, 1, 1))
    for radius in (0, -1, math.nan, math.inf):
        with failing(egads.EGADS_RANGERR, "radius"):
            brick.filletBody([edge], radius)
    with failing(egads.EGADS_NODATA, "edges"):
        brick.filletBody([], 0.1)
    with failing(egads.EGADS_NOTFOUND, "not in the Body"):
        other.filletBody([edge], 0.1)
    with failing(egads.EGADS_TOPOERR, "no Edge of the Face"):
        brick.chamferBody([edge], [brick.objectBodyTopo(egads.FACE, 2)], 0.1, 0.1)
    with failing(egads.EGADS_RANGERR, "no Face is left"):
        brick.hollowBody(brick.getBodyTopos(egads.FACE), 0.1, 0)
