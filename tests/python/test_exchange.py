"""STEP, IGES and BRep files."""

import codecs
import math
import re
import subprocess

import numpy as np
import pytest
from shapes import (
    ORIGIN,
    at,
    body_of,
    box,
    children,
    extent,
    failing,
    model_of,
    only,
    polyline,
    ring,
    volume,
)

from egads_client import egads

pytestmark = pytest.mark.filterwarnings("error::egads_client.egads.EGADSWarning")
FORMATS = ["step", "igs"]
NAMES = ["Flügel", "機翼", "it's a \\ (wing), #1;", "🛩 " + "long " * 30 + "name"]


@pytest.fixture
def saved(tmp_path):
    def save(item, extension):
        path = tmp_path / f"part{len(list(tmp_path.iterdir()))}.{extension}"
        item.saveModel(path)
        return path

    return save


def counts(body):
    return [len(body.getBodyTopos(oclass)) for oclass in (egads.EDGE, egads.FACE)]


@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize(
    ("unit", "millimetres"),
    [
        ("inch", 25.4),
        ("Feet", 304.8),
        ("meters", 1000),
        ("cm", 10),
        ("km", 1e6),
        ("micron", 1e-3),
        ("mil", 0.0254),
    ],
)
def test_a_unit_holds_for_one_file_alone(context, address, saved, extension, unit, millimetres):
    part = box(context, ORIGIN, (10, 20, 30))
    part.attributeAdd(".lengthUnits", unit)
    path = saved(part, extension)
    plain = saved(box(egads.Context(address), ORIGIN, (1, 2, 3)), extension)
    loaded = only(context.loadModel(path))
    assert volume(loaded) == pytest.approx(6000)
    assert volume(only(context.loadModel(plain))) == pytest.approx(6)
    assert volume(only(context.loadModel(plain, 4))) == pytest.approx(6)
    converted = only(context.loadModel(saved(loaded, extension), 4))
    assert volume(converted) == pytest.approx(6000 * millimetres**3)
    assert converted.attributeRet(".lengthUnits") == "millimetre"


@pytest.mark.parametrize(
    ("unit", "declared"), [("m", r"SI_UNIT\(\$,.METRE"), ("in", r"CONVERSION_BASED_UNIT\('INCH'")]
)
def test_a_step_file_has_the_numbers_of_its_unit(brick, saved, unit, declared):
    brick.attributeAdd(".lengthUnits", unit)
    text = saved(brick, "stp").read_text()
    assert re.search(declared, text)
    assert "CARTESIAN_POINT('',(1.,2.,3.))" in text


def test_the_unit_of_a_model_comes_first_and_bodies_that_differ_give_millimetres(context, saved):
    bodies = [box(context, (x, 0, 0), (1, 1, 1)) for x in (0, 2)]
    for body, unit in zip(bodies, ("INCH", "metre"), strict=True):
        body.attributeAdd(".lengthUnits", unit)
    model = model_of(context, *bodies)

    def unit_saved():
        return children(context.loadModel(saved(model, "step")))[0].attributeRet(".lengthUnits")

    assert unit_saved() == "millimetre"
    model.attributeAdd(".lengthUnits", "ft")
    assert unit_saved() == "FOOT"
    model.attributeAdd(".lengthUnits", "cubit")
    with failing(egads.EGADS_WRITERR, "cubit"):
        saved(model, "step")


@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize("unit", ["mm", "inch"])
@pytest.mark.parametrize("name", NAMES)
def test_names_and_colours_survive(context, saved, extension, unit, name):
    cone = context.makeSolidBody(egads.CONE, [0, 0, 3, 0, 0, 0, 1])
    mirror = context.makeTransform([[1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 1, 0]])
    part = cone.copyObject(mirror)
    part.attributeAdd(".lengthUnits", unit)
    part.attributeAdd("Name", name)
    part.attributeAdd("ColorFace", [0.25, 0.5, 0.125])
    side = at(part, egads.FACE, (0, 1, 1))
    side.attributeAdd("Name", name + " 2")
    side.attributeAdd("Color", "yellow")
    path = saved(part, extension)
    assert extension == "igs" or path.read_bytes().isascii()
    twin = only(context.loadModel(path))
    assert twin.attributeRet("Name") == name
    assert at(twin, egads.FACE, (0, 1, 1)).attributeRet("Name") == name + " 2"
    assert list(at(twin, egads.FACE, (0, 1, 1)).attributeRet("Color")) == [1, 1, 0]
    assert at(twin, egads.FACE, (0, -1, 1)).attributeRet("Name") is None
    assert list(at(twin, egads.FACE, (0, -1, 1)).attributeRet("Color")) == [0.25, 0.5, 0.125]


def test_step_has_names_on_every_class_and_colours_on_edges(context, brick, saved):
    for oclass in (egads.NODE, egads.EDGE, egads.LOOP, egads.FACE, egads.SHELL):
        brick.objectBodyTopo(oclass, 1).attributeAdd("Name", f"class {oclass}")
    brick.objectBodyTopo(egads.EDGE, 1).attributeAdd("Color", "red")
    twin = only(context.loadModel(saved(brick, "step")))
    for oclass in (egads.NODE, egads.EDGE, egads.LOOP, egads.FACE, egads.SHELL):
        named = [part for part in twin.getBodyTopos(oclass) if part.attributeRet("Name")]
        assert [part.attributeRet("Name") for part in named] == [f"class {oclass}"]
        assert np.allclose(
            named[0].getBoundingBox(), brick.objectBodyTopo(oclass, 1).getBoundingBox()
        )
    colours = [edge.attributeRet("Color") for edge in twin.getBodyTopos(egads.EDGE)]
    assert [list(colour) for colour in colours if colour] == [[1, 0, 0]]


@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize("encoding", ["crlf", "bom", "latin-1", "upper"])
def test_encodings_load_like_clean_files(context, brick, saved, extension, encoding):
    brick.attributeAdd("Name", "Flugel")
    path = saved(brick, extension.upper() if encoding == "upper" else extension)
    data = path.read_bytes()
    changed = {
        "crlf": data.replace(b"\n", b"\r\n"),
        "bom": codecs.BOM_UTF8 + data,
        "latin-1": data.replace(b"Flugel", "Flügel".encode("latin-1")),
    }
    path.write_bytes(changed.get(encoding, data))
    twin = only(context.loadModel(path))
    assert volume(twin) == pytest.approx(6)
    assert twin.attributeRet("Name") == ("Flügel" if encoding == "latin-1" else "Flugel")


@pytest.mark.parametrize("extension", [*FORMATS, "brep"])
def test_a_file_that_is_empty_or_cut_off_is_refused(context, brick, saved, extension):
    path = saved(model_of(context, brick, box(context, (5, 0, 0), (1, 1, 1))), extension)
    data = path.read_bytes()
    lengths = np.random.default_rng(3).integers(1, len(data) - 12, 60)
    for length in [0, *lengths, *(data.rfind(b"\n", 0, end) + 1 for end in lengths)]:
        path.write_bytes(data[:length])
        with pytest.raises(egads.EGADSError) as raised:
            context.loadModel(path)
        assert raised.value.status in (egads.EGADS_READERR, egads.EGADS_NOLOAD)


@pytest.mark.parametrize("extension", FORMATS)
def test_a_file_with_lines_missing_never_loads_in_silence(context, brick, saved, extension):
    path = saved(brick, extension)
    lines = path.read_bytes().splitlines(keepends=True)
    for start in np.random.default_rng(4).integers(30, len(lines) - 30, 12):
        path.write_bytes(b"".join(lines[:start] + lines[start + 8 :]))
        with pytest.raises((egads.EGADSError, egads.EGADSWarning)):
            context.loadModel(path)


@pytest.mark.parametrize("extension", [*FORMATS, "brep"])
def test_closed_faces_are_split_unless_the_flag_is_set(context, saved, extension):
    path = saved(context.makeSolidBody(-egads.CYLINDER, [0, 0, 0, 0, 0, 2, 1]), extension)
    split, whole = (only(context.loadModel(path, flag)) for flag in (0, 1))
    assert (counts(split), counts(whole)) == ([6, 4], [3, 3])
    assert [volume(split), volume(whole)] == pytest.approx([2 * math.pi] * 2, 1e-6)


@pytest.mark.parametrize("extension", FORMATS)
def test_a_split_that_needs_a_repair_keeps_its_names(context, saved, extension):
    ball = context.makeSolidBody(-egads.SPHERE, [0, 0, 0, 1])
    ball.objectBodyTopo(egads.FACE, 1).attributeAdd("Name", "skin")
    halves = only(context.loadModel(saved(ball, extension))).getBodyTopos(egads.FACE)
    assert [face.attributeRet("Name") for face in halves] == ["skin"] * 2
    assert [face.getArea() for face in halves] == pytest.approx([2 * math.pi] * 2)


def test_the_flag_for_kinks(context, saved):
    data = [0, 0, 1, 2, 2, 0, 0, 1, 1, 0, 0, 0, 1, 0, 1, 2, 0, 0, 0, 1, 0, 1, 1, 1, 2, 1, 0]
    roof = context.makeGeometry(egads.SURFACE, egads.BSPLINE, data, [0, 1, 3, 5, 1, 2, 4])
    path = saved(body_of(context, roof.makeFace(egads.SFORWARD, [0, 2, 0, 1])), "brep")
    assert [counts(only(context.loadModel(path, flag))) for flag in (0, 2)] == [[4, 1], [7, 2]]


def test_the_flag_for_merging(context, brick, saved):
    pair = brick.generalBoolean(box(context, (1, 0, 0), (1, 2, 3)), egads.FUSION)
    path = saved(pair, "step")
    assert [counts(only(context.loadModel(path, flag))) for flag in (0, 8)] == [[20, 10], [12, 6]]


@pytest.mark.parametrize("extension", FORMATS)
def test_the_flag_for_loose_edges(context, brick, saved, extension):
    wire = body_of(context, polyline(context, [(5, 0, 0), (6, 0, 0), (6, 2, 0)], egads.OPEN))
    assert extent(only(context.loadModel(saved(wire, extension)))) == pytest.approx(3)
    path = saved(model_of(context, brick, wire), extension)
    assert [extent(body) for body in children(context.loadModel(path, 16))] == pytest.approx(
        [3, 22]
    )
    if extension == "step":
        with pytest.warns(egads.EGADSWarning, match="2 Edges of no Face"):
            assert len(children(context.loadModel(path))) == 1


@pytest.mark.parametrize("extension", [*FORMATS, "brep"])
def test_loose_faces_are_sewn_on_request(context, saved, extension):
    drum = context.makeSolidBody(egads.CYLINDER, [0, 0, 0, 0, 0, 2, 1])
    faces = [body_of(context, face.copyObject()) for face in drum.getBodyTopos(egads.FACE)]
    children(faces[0])[0].attributeAdd("Name", "wall")
    path = saved(model_of(context, *faces), extension)
    assert len(children(context.loadModel(path))) == 4
    solid = only(context.loadModel(path, sew=True))
    assert volume(solid) == pytest.approx(2 * math.pi, 1e-5)
    if extension != "brep":
        assert solid.attributeRet(".lengthUnits")
        assert solid.attributeRet("Name") is None
        assert [face.attributeRet("Name") for face in solid.getBodyTopos(egads.FACE)].count(
            "wall"
        ) == 1


def assembly_of(part, placements):
    """Make a STEP part into an assembly that holds it at each origin and x axis."""

    def first(pattern):
        return re.search(rf"(#\d+) = {pattern}", part)[1]

    definition, shape = first(r"PRODUCT_DEFINITION\("), first("ADVANCED_BREP_SHAPE_REPRESENTATION")
    world, space = first("AXIS2_PLACEMENT_3D"), first(r"\( GEOMETRIC_REPRESENTATION_CONTEXT\(3\)")
    frames = ",".join(f"#{9103 + 10 * i}" for i in range(len(placements)))
    added = f"""#9000 = PRODUCT('all','all','',({first("PRODUCT_CONTEXT")}));
        #9001 = PRODUCT_DEFINITION_FORMATION('','',#9000);
        #9002 = PRODUCT_DEFINITION('design','',#9001,{first("PRODUCT_DEFINITION_CONTEXT")});
        #9003 = PRODUCT_DEFINITION_SHAPE('','',#9002);
        #9004 = SHAPE_REPRESENTATION('',({world},{frames}),{space});
        #9005 = SHAPE_DEFINITION_REPRESENTATION(#9003,#9004);"""
    for i, (origin, axis) in enumerate(placements):
        n = 9100 + 10 * i
        added += f"""#{n} = CARTESIAN_POINT('',{origin});
            #{n + 1} = DIRECTION('',(0.,0.,1.));
            #{n + 2} = DIRECTION('',{axis});
            #{n + 3} = AXIS2_PLACEMENT_3D('',#{n},#{n + 1},#{n + 2});
            #{n + 4} = ITEM_DEFINED_TRANSFORMATION('','',{world},#{n + 3});
            #{n + 5} = (REPRESENTATION_RELATIONSHIP('','',{shape},#9004)
                REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{n + 4})
                SHAPE_REPRESENTATION_RELATIONSHIP());
            #{n + 6} = NEXT_ASSEMBLY_USAGE_OCCURRENCE('{i}','','',#9002,{definition},$);
            #{n + 7} = PRODUCT_DEFINITION_SHAPE('','',#{n + 6});
            #{n + 8} = CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{n + 5},#{n + 7});"""
    data, _, end = part.rpartition("ENDSEC;")
    return f"{data}{added}\nENDSEC;{end}"


def test_each_instance_of_an_assembly_is_in_its_place(context, brick, saved):
    brick.attributeAdd(".lengthUnits", "inch")
    at(brick, egads.FACE, (1, 1, 1.5)).attributeAdd("Name", "front")
    path = saved(brick, "step")
    placements = [((10.0, 0.0, 0.0), (1.0, 0.0, 0.0)), ((0.0, 0.0, 5.0), (0.0, 1.0, 0.0))]
    path.write_text(assembly_of(path.read_text(), placements))
    moved, turned = children(context.loadModel(path))
    assert np.allclose(moved.getBoundingBox(), [(10, 0, 0), (11, 2, 3)])
    assert np.allclose(turned.getBoundingBox(), [(-2, 0, 5), (0, 1, 8)])
    assert at(moved, egads.FACE, (11, 1, 1.5)).attributeRet("Name") == "front"
    assert at(turned, egads.FACE, (-1, 1, 6.5)).attributeRet("Name") == "front"


@pytest.mark.parametrize("extension", FORMATS)
def test_bodies_of_every_kind_keep_their_size(context, saved, extension):
    void = box(context, ORIGIN, (4, 4, 4)).generalBoolean(
        context.makeSolidBody(egads.SPHERE, [2, 2, 2, 1]), egads.SUBTRACTION
    )
    circle = ring(context, (9, 0, 0), 1)
    bodies = [
        body_of(context, circle.makeFace(egads.SFORWARD)),
        circle.extrude(2, (0, 0, 1)),
        only(void).copyObject(),
    ]
    disc, tube, solid = children(context.loadModel(saved(model_of(context, *bodies), extension)))
    assert [extent(disc), extent(tube), volume(solid)] == pytest.approx(
        [math.pi, 4 * math.pi, 64 - 4 * math.pi / 3], 1e-5
    )


def test_convert_goes_through_every_format(command, context, model_file, tmp_path):
    source = model_file
    for name in ("a.STP", "b.igs", "c.brep", "d.egads"):
        subprocess.run([command, "convert", source, tmp_path / name, "--sew"], check=True)
        source = tmp_path / name
    sizes = [volume(body) for body in children(context.loadModel(source))]
    assert sizes == pytest.approx([6, 2 * math.pi], 1e-6)
    failed = subprocess.run(
        [command, "convert", source, tmp_path / "e.xyz"],
        capture_output=True,
        text=True,
        check=False,
    )
    assert (failed.returncode, "e.xyz" in failed.stderr) == (1, True)
    assert not (tmp_path / "e.xyz").exists()


@pytest.mark.parametrize("extension", FORMATS)
def test_a_face_that_a_format_cannot_hold_is_named(context, brick, saved, run, extension):
    """Neither format has the internal Faces of a Shell, which a BRep file marks with an i."""
    path = saved(brick, "brep")
    last_face_of_shell = r"(Sh\n\n\d+\n.*)[+-](\d+ 0 \*)"
    text = re.sub(last_face_of_shell, r"\1i\2", path.read_text())
    path.write_text(re.sub(r"\nSo\n", r"\nCo\n", text))
    sheet = only(context.loadModel(path))
    with pytest.warns(egads.EGADSWarning, match=r"in Body 1, Face 6, near \(.*, 3\)"):
        written = saved(sheet, extension)
    assert extent(only(context.loadModel(written))) == pytest.approx(20)
    assert "reads back differently: in Body 1, Face 6" in run("convert", path, written).stderr
