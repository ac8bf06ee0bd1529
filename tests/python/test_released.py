"""What the release stored opens whole, and the flags of its command are still there."""

import json
import lzma
import math
import re

import pytest
import stored
from meshes import closed_volume
from shapes import volume

RECORDED = json.loads(lzma.decompress((stored.SAMPLES / "contents.json.xz").read_bytes()))
#: Stored numbers come back to the bit. This allows for the rounding of points evaluated from them.
ROUNDING = 1e-11
VOLUMES = {
    "brick": 6,
    "drum": math.pi,
    "ball": 4 / 3 * math.pi,
    "cone": math.pi / 3,
    "torus": 6 * math.pi**2,
}


def differences(found, recorded, place):
    if isinstance(recorded, dict):
        for key in recorded:
            yield from differences(found.get(key), recorded[key], f"{place}.{key}")
    elif isinstance(recorded, list) and isinstance(found, list) and len(found) == len(recorded):
        for index, pair in enumerate(zip(found, recorded, strict=True)):
            yield from differences(*pair, f"{place}[{index}]")
    elif isinstance(recorded, float) and isinstance(found, float):
        if not math.isclose(found, recorded, rel_tol=ROUNDING, abs_tol=ROUNDING):
            yield f"{place} is {found}, and was {recorded}"
    elif found != recorded:
        yield f"{place} is {found!s:.200}, and was {recorded!s:.200}"


def check_whole(name, roots):
    assert list(differences(stored.contents(roots), RECORDED[name], name))[:10] == []


def check_model(model):
    parts = stored.named_children(model)
    assert {name: volume(parts[name]) for name in VOLUMES} == pytest.approx(VOLUMES)
    assert parts["brick"].attributeRet("text") == "Flügel, 2 Teile"
    assert closed_volume(parts["quads.eto"]) == pytest.approx(6)
    assert closed_volume(parts["ebody.eto"]) == pytest.approx(math.pi, 0.1)


@pytest.mark.parametrize("name", stored.MODEL_FILES)
def test_a_model_opens_whole(context, name):
    model = stored.open_file(context, name)
    check_whole(name, [model])
    check_model(model)


def test_the_stream_imports_whole(context):
    name = "model.egadslite"
    check_whole(name, [context.importModel((stored.SAMPLES / name).read_bytes())])


@pytest.mark.parametrize("name", stored.MESH_FILES)
def test_a_tessellation_opens_whole(context, name):
    tess = stored.open_file(context, name)
    check_whole(name, [tess])
    assert tess.attributeRet("name") == name


def test_a_state_folder_opens_whole(serve, tmp_path):
    stored.unpack_state(tmp_path)
    context = stored.resume_session(serve("--state-dir", tmp_path)[1])
    roots = {name: context._wrap(number, None) for name, number in RECORDED["ids"].items()}
    check_whole("state", roots.values())
    check_model(roots["files"])
    # The box grows along x by its own width.
    assert roots["mesh"].tessMassProps_dot()[1][0] == pytest.approx(6)


def promises(help_text):
    """Return what a script may rely on: each flag, its short form, variable, default and values."""
    found = set()
    for entry in re.split(r"\n(?= {2,6}-)", help_text)[1:]:
        short, flag, value = re.match(r" *(?:(-\w), )?(--[\w-]+)( <)?", entry).groups()
        facts = [short, "takes a value" if value else "takes no value"]
        facts += re.findall(r"\[(env: \w+)", entry)
        # A default in words may be reworded, and that of --max-workers depends on the machine.
        if flag != "--max-workers":
            facts += re.findall(r"\[(default: \S+)\]", entry)
        for values in re.findall(r"\[possible values: (.*?)\]", entry):
            facts += values.split(", ")
        found |= {(flag, fact) for fact in facts if fact}
    return found


@pytest.mark.parametrize("sample", sorted(stored.SAMPLES.glob("help-*.txt")), ids=lambda p: p.stem)
def test_the_command_keeps_its_flags(run, sample):
    released = promises(sample.read_text())
    assert len(released) > 2
    assert released - promises(run(sample.stem.removeprefix("help-"), "-h").stdout) == set()
