"""STEP and IGES in forms that other programs write, and that we do not."""

import math
import re

import numpy as np
import pytest
from shapes import box, extent, only, volume

from egads_client import egads

pytestmark = pytest.mark.filterwarnings("error::egads_client.egads.EGADSWarning")


class Iges:
    """An IGES file in millimetres, written from the standard."""

    def __init__(self):
        self.directory = []
        self.parameters = []

    def add(self, kind, *values, form=0, is_root=False):
        """Add an entity, and give its number."""
        number = len(self.directory) + 1
        status = "00000000" if is_root else "00010000"
        first = [kind, len(self.parameters) + 1, 0, 0, 0, 0, 0, 0, status]
        second = [kind, 0, 0, len(values) + 1, form, "", "", "", 0]
        self.directory += ["".join(f"{field:>8}" for field in line) for line in (first, second)]
        words = [f"{value}," for value in (kind, *values[:-1])] + [f"{values[-1]};"]
        self.parameters += [f"{word:<64}{number:>8}" for word in words]
        return number

    def text(self):
        header = ["1H,,1H;,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,1.,2,2HMM,1,1.,"]
        header.append("15H20200101.000000,1.E-7,10.,1Ha,1Ha,11,0;")
        sections = {"S": [""], "G": header, "D": self.directory, "P": self.parameters}
        sections["T"] = ["".join(f"{letter}{len(lines):>7}" for letter, lines in sections.items())]
        return "".join(
            f"{line:<72}{letter}{number:>7}\n"
            for letter, lines in sections.items()
            for number, line in enumerate(lines, 1)
        )


def on_torus(u, v):
    radius = 3 + math.cos(v)
    return np.array([radius * math.cos(u), radius * math.sin(u), math.sin(v)])


def quarter_circle(file, start, end):
    """Add the arc between two (u, v) of the torus as a rational spline."""
    first, middle, last = (on_torus(*uv) for uv in (start, np.add(start, end) / 2, end))
    weight = math.sqrt(0.5)
    corner = (middle * (1 + weight) - (first + last) / 2) / weight
    knots = [0.0] * 3 + [1.0] * 3
    return file.add(
        126, 2, 2, 0, 0, 0, 0, *knots, 1.0, weight, 1.0, *first, *corner, *last, 0.0, 1.0
    )


def torus_face(is_clockwise, is_outer):
    """Make a file of a Face whose one Loop runs round a quarter of the torus in u and in v."""
    file = Iges()
    corners = 0.5 + math.pi / 2 * np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    corners = corners[::-1] if is_clockwise else corners
    frame = [file.add(116, 0.0, 0.0, 0.0, 0), file.add(123, 0.0, 0.0, 1.0)]
    torus = file.add(198, *frame, 3.0, 1.0, file.add(123, 1.0, 0.0, 0.0), form=1)
    nodes = file.add(502, 4, *np.ravel([on_torus(*uv) for uv in corners]), form=1)
    edges = []
    for start, end in ((0, 1), (1, 2), (2, 3), (3, 0)):
        arc = quarter_circle(file, corners[start], corners[end])
        edges += [arc, nodes, start + 1, nodes, end + 1]
    edge_list = file.add(504, 4, *edges, form=1)
    uses = [value for edge in (1, 2, 3, 4) for value in (0, edge_list, edge, 1, 0)]
    face = file.add(510, torus, 1, int(is_outer), file.add(508, 4, *uses, form=1), form=1)
    file.add(514, 1, face, 1, form=2, is_root=True)
    return file.text()


@pytest.mark.parametrize(("is_clockwise", "is_outer"), [(False, True), (True, True), (True, False)])
def test_iges_flags_whether_a_lone_loop_on_a_torus_is_a_hole(
    context, tmp_path, is_clockwise, is_outer
):
    path = tmp_path / "torus.igs"
    path.write_text(torus_face(is_clockwise, is_outer))
    inside = math.pi / 2 * (3 * math.pi / 2 + math.cos(0.5) - math.sin(0.5))
    expected = inside if is_outer else 12 * math.pi**2 - inside
    assert extent(only(context.loadModel(path))) == pytest.approx(expected, 1e-5)


def test_a_lone_clockwise_loop_on_a_sphere_is_a_hole_in_step(context, tmp_path):
    """A ball with a flat needs no other Loop than the rim of the flat."""
    ball = context.makeSolidBody(-egads.SPHERE, [0, 0, 0, 1])
    path = tmp_path / "ball.step"
    ball.generalBoolean(box(context, (-3, -2, -2), (2.2, 4, 4)), egads.SUBTRACTION).saveModel(path)
    text = path.read_text()
    pole = re.search(r"(#\d+) = VERTEX_LOOP", text)[1]
    bound = re.search(rf"(#\d+) = FACE_BOUND\('',{pole},", text)[1]
    assert f"({bound}," in text
    path.write_text(text.replace(f"({bound},", "("))
    cap = math.pi * 0.2**2 * (3 - 0.2) / 3
    assert volume(only(context.loadModel(path))) == pytest.approx(4 * math.pi / 3 - cap)


@pytest.fixture
def loaded(context, tmp_path):
    def load(text, extension):
        path = tmp_path / f"edited.{extension}"
        path.write_bytes(text.encode())
        return only(context.loadModel(path))

    return load


@pytest.fixture
def text_of(context, tmp_path):
    """Write a box of volume 6 whose corner has several digits."""

    def write(extension):
        part = box(context, (0.125, 0, 0), (1, 2, 3))
        part.attributeAdd("Name", "Flugel")
        part.saveModel(tmp_path / f"part.{extension}")
        return (tmp_path / f"part.{extension}").read_text()

    return write


@pytest.mark.parametrize("width", [7, 72])
def test_a_line_of_step_may_break_anywhere(loaded, text_of, width):
    start, _, rest = text_of("step").removesuffix("END-ISO-10303-21;\n").partition("\n")
    lines = re.findall(f".{{1,{width}}}", rest.replace("\n", ""))
    part = loaded("\r\n".join([start, *lines, "END-ISO-10303-21;"]), "step")
    assert np.allclose(part.getBoundingBox(), [(0.125, 0, 0), (1.125, 2, 3)])
    assert part.attributeRet("Name") == "Flugel"


def test_iges_that_was_saved_again_as_utf8_keeps_its_columns(loaded, text_of):
    text = text_of("igs").replace("Flugel", "Flügel").replace(",  ", ",\N{NO-BREAK SPACE} ")
    part = loaded(text, "igs")
    assert (volume(part), part.attributeRet("Name")) == (pytest.approx(6), "Flügel")


@pytest.mark.parametrize(
    ("extension", "old", "new", "cause"),
    [
        ("step", "(1.125,2.,3.)", "(1,125,2.,3.)", r"#\d+: More than 3 coordinates"),
        ("step", "END-ISO-10303-21;", "END-ISO-10303-21;" * 2, "several files"),
        ("igs", "1.12500", "1.125OO", r"line \d+ has \"1.125OO"),
        ("igs", ",1.,2,2HMM", ",2.,2,2HMM", "scale of 2 was not applied"),
        ("igs", ",2,2HMM", ",1,2HMM", "names the unit MM, but its flag for INCH"),
    ],
)
def test_what_would_be_misread_has_a_warning(loaded, text_of, extension, old, new, cause):
    text = text_of(extension)
    assert old in text
    with pytest.raises(egads.EGADSWarning, match=cause):
        loaded(text.replace(old, new), extension)


def test_iges_does_not_name_the_account_of_the_server(text_of):
    assert "7Hunknown" in text_of("igs")
