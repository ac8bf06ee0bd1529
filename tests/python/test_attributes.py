"""Attributes through copies, flips, edits and files."""

import math

import numpy as np
import pytest
from shapes import ORIGIN, X, Y, Z, children, node, polyline, segment

from egads_client import egads

MIRROR = [[-2, 0, 0, 1], [0, 2, 0, 0], [0, 0, 2, 0]]


def listing(item):
    return [item.attributeGet(index + 1) for index in range(item.attributeNum())]


def test_every_type_but_pointers_survives_copies_and_files(context, address, brick, tmp_path):
    face = brick.objectBodyTopo(egads.FACE, 3)
    values = [
        np.int32(7),
        egads.pointer(2**63),
        np.array([0.1, 1e300]),
        "Flügel\n",
        egads.csystem([0, 0, 1]),
    ]
    for value in values:
        face.attributeAddSeq("all", value)
    assert face.attributeRetSeq("all", 2) == 2**63
    expected = [
        ("all 1", [7]),
        ("all 2", [0.1, 1e300]),
        ("all 3", "Flügel\n"),
        ("all 4", [0, 0, 1]),
    ]
    twins = [brick.copyObject(), egads.Context(address).contextCopy(brick)]
    for name in ("part.egads", "part.egadslite"):
        brick.saveModel(tmp_path / name)
        twins += children(context.loadModel(tmp_path / name))
    for twin in twins:
        assert listing(twin.objectBodyTopo(egads.FACE, 3)) == expected


@pytest.mark.parametrize("definition", [[0.5, 1.5, 1], [0.5, 1.5, -3], [0.5, 1.5, -1, *Z]])
def test_a_frame_on_a_face_follows_a_scaled_mirror_and_keeps_its_form(context, definition):
    wall = context.makeGeometry(egads.SURFACE, egads.CYLINDRICAL, [ORIGIN, X, Y, Z, 1])
    face = wall.makeFace(egads.SFORWARD, [0, 1, 1, 2])
    face.attributeAdd("frame", egads.csystem(definition))
    origin, first, second, _ = np.array(face.attributeRet("frame").ortho)
    moved = face.copyObject(context.makeTransform(MIRROR)).attributeRet("frame")
    first, second = first * [-1, 1, 1], second * [-1, 1, 1]
    expected = [origin * [-2, 2, 2] + X, first, second, np.cross(first, second)]
    np.testing.assert_allclose(moved.ortho, expected, atol=1e-14)
    assert list(moved) == pytest.approx([0.5, 3, *definition[2:]])


def test_a_frame_stays_in_place_when_its_face_is_flipped(brick):
    face = brick.objectBodyTopo(egads.FACE, 6)
    face.attributeAdd("frame", egads.csystem([0.5, 0.5, 1]))
    flipped = face.flipObject().attributeRet("frame")
    assert flipped.ortho == face.attributeRet("frame").ortho
    assert list(flipped) == pytest.approx(np.ravel(flipped.ortho[:3]))


@pytest.mark.parametrize(
    ("full", "expected"), [(0, [("side", [1])]), (1, [("side 1", [1]), ("side 2", [2])])]
)
def test_joined_edges_keep_one_value_or_all_by_the_mode(context, full, expected):
    context.setFullAttrs(full)
    loop = polyline(context, [ORIGIN, X, (2, 0, 0), Y])
    for number, edge in enumerate(children(loop), 1):
        edge.attributeAdd("side", [number])
    sheet = context.makeTopology(
        egads.BODY, egads.FACEBODY, children=[loop.makeFace(egads.SREVERSE)]
    )
    joined = sheet.removeNodes([children(children(loop)[0])[1]])
    assert listing(joined.objectBodyTopo(egads.EDGE, 1)) == expected


def test_walls_get_the_attributes_of_edges_that_make_loop_has_joined(context):
    edges = [segment(context, X, Y), segment(context, ORIGIN, Y), segment(context, ORIGIN, X)]
    for number, edge in enumerate(edges):
        edge.attributeAdd("side", number)
    prism = egads.makeLoop(edges)[0].makeFace(egads.SFORWARD).extrude(1, Z)
    assert [face.attributeRet("side") for face in prism.getBodyTopos(egads.FACE)] == [
        [0],
        [1],
        [2],
        None,
        None,
    ]


@pytest.mark.parametrize(
    ("name", "value", "status"),
    [
        ("", [1], egads.EGADS_INDEXERR),
        ("tab\t", [1], egads.EGADS_INDEXERR),
        ("a", [], egads.EGADS_INDEXERR),
        ("a", [math.nan], egads.EGADS_ATTRERR),
        ("a", [2**31], egads.EGADS_ATTRERR),
        ("a", None, egads.EGADS_ATTRERR),
        ("a", "nul\0", egads.EGADS_ATTRERR),
        ("a", egads.csystem([*X, *ORIGIN]), egads.EGADS_ATTRERR),
        ("a", egads.csystem([*X, 1, 1, 0]), egads.EGADS_NOTORTHO),
    ],
)
def test_unusable_attributes_are_refused(context, name, value, status):
    item = node(context, X)
    with pytest.raises(egads.EGADSError) as caught:
        item.attributeAdd(name, value)
    assert (caught.value.status, item.attributeNum()) == (status, 0)
