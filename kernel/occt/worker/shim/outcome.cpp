// Shapes on their way in and out, with their history.
#include <BOPAlgo_ArgumentAnalyzer.hxx>
#include <BOPTools_AlgoTools.hxx>
#include <BRepBndLib.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepLib.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <NCollection_DataMap.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <algorithm>
#include <cmath>
#include <ctime>
#include <future>
#include <sstream>
#include <utility>

#include "exact_text.hpp"
#include "job.hpp"

namespace {

enum Flaw { kSound, kInvalid, kCrossing };

struct Top {
  TopoDS_Shape shape;
  Flaw flaw = kSound;
  std::vector<Fault> faults = {};
};

// The parts that the Rust reader keeps.
Shapes kept_parts(const TopoDS_Shape& shape) {
  Shapes kept;
  bool has_end[2] = {false, false};
  for (TopoDS_Iterator parts(shape, false); parts.More(); parts.Next()) {
    const TopoDS_Shape& part = parts.Value();
    const TopAbs_Orientation way = part.Orientation();
    if (part.ShapeType() != shape.ShapeType() + 1 || way == TopAbs_EXTERNAL) continue;
    if (part.ShapeType() == TopAbs_WIRE && kept_parts(part).empty()) continue;
    if (part.ShapeType() == TopAbs_VERTEX &&
        (way == TopAbs_INTERNAL || std::exchange(has_end[way], true)))
      continue;
    kept.push_back(part.Composed(shape.Orientation()));
  }
  return kept;
}

void walk(const TopoDS_Shape& shape, TopTools_MapOfShape& seen, Shapes& places) {
  if (!seen.Add(shape)) return;
  if (shape.ShapeType() != TopAbs_SOLID) places.push_back(shape);
  for (const TopoDS_Shape& part : kept_parts(shape)) walk(part, seen, places);
}

void add_places(const TopoDS_Shape& top, Shapes& places) {
  TopTools_MapOfShape seen;
  places.push_back(top);
  walk(top, seen, places);
}

Shapes loose(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  Shapes found;
  TopTools_MapOfShape seen;
  const auto above = type == TopAbs_SOLID ? TopAbs_SHAPE : static_cast<TopAbs_ShapeEnum>(type - 1);
  for (TopExp_Explorer parts(shape, type, above); parts.More(); parts.Next()) {
    const TopoDS_Shape& part = parts.Current();
    const bool is_outside =
        part.Orientation() == TopAbs_INTERNAL || part.Orientation() == TopAbs_EXTERNAL;
    if (!is_outside && !kept_parts(part).empty() && seen.Add(part)) found.push_back(part);
  }
  return found;
}

Shapes wires_of(const Shapes& edges) {
  Shapes wires;
  TopTools_ListOfShape blocks;
  BOPTools_AlgoTools::MakeConnexityBlocks(compound_of(edges), TopAbs_VERTEX, TopAbs_EDGE, blocks);
  for (const TopoDS_Shape& block : blocks) {
    TopoDS_Wire wire;
    BRep_Builder().MakeWire(wire);
    for (const TopoDS_Shape& edge : parts_of(block, TopAbs_EDGE)) BRep_Builder().Add(wire, edge);
    BOPTools_AlgoTools::OrientEdgesOnWire(wire);
    wires.push_back(wire);
  }
  return wires;
}

// A new part that runs through another, or a null shape. Older Faces far from all new ones are left
// out, to save time.
TopoDS_Shape crossing_part(const TopoDS_Shape& top, const TopTools_IndexedMapOfShape& fresh) {
  Bnd_Box reach;
  Shapes faces = parts_of(top, TopAbs_FACE);
  for (const TopoDS_Shape& face : faces) {
    if (fresh.Contains(face)) BRepBndLib::Add(face, reach, false);
  }
  const auto is_far = [&](const TopoDS_Shape& face) {
    Bnd_Box box;
    BRepBndLib::Add(face, box, false);
    return box.IsOut(reach);
  };
  faces.erase(std::remove_if(faces.begin(), faces.end(), is_far), faces.end());
  if (faces.empty()) return {};
  BOPAlgo_ArgumentAnalyzer analyzer;
  analyzer.SetShape1(compound_of(faces));
  analyzer.SelfInterMode() = true;
  analyzer.Perform();
  for (const BOPAlgo_CheckResult& finding : analyzer.GetCheckResult()) {
    if (finding.GetCheckStatus() != BOPAlgo_SelfIntersect) continue;
    for (const TopoDS_Shape& part : finding.GetFaultyShapes1()) {
      if (fresh.Contains(part)) return part;
    }
  }
  return {};
}

// A Face that is narrower than the tolerance of sewing is closed too, but encloses nothing.
bool encloses_volume(const TopoDS_Shell& shell) {
  if (!BRep_Tool::IsClosed(shell)) return false;
  GProp_GProps volume;
  GProp_GProps area;
  BRepGProp::VolumeProperties(shell, volume);
  BRepGProp::SurfaceProperties(shell, area);
  return std::abs(volume.Mass()) > BRep_Tool::MaxTolerance(shell, TopAbs_VERTEX) * area.Mass();
}

// Processor time, which leaves out whatever runs beside this thread.
double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

// This sets a flag in each shape, so it cannot run beside the check.
TopoDS_Compound gathered(const std::vector<Top>& tops) {
  Shapes shapes;
  for (const Top& top : tops) shapes.push_back(top.shape);
  return compound_of(shapes);
}

// The part of a reply that has the top shapes, their BRep text and their links.
std::string written(const std::vector<Top>& tops, const TopoDS_Compound& compound,
                    const std::vector<Link>& links) {
  Writer reply;
  Shapes places;
  reply.integer(static_cast<std::int64_t>(tops.size()));
  for (const Top& top : tops) {
    const std::size_t start = places.size();
    add_places(top.shape, places);
    reply.integer(static_cast<std::int64_t>(places.size())).integer(top.flaw);
    // Counted from the top shape, which also stands for a part that has no place.
    const auto place_of = [&](const TopoDS_Shape& part) {
      for (std::size_t place = start; place < places.size(); place++) {
        if (places[place].IsSame(part)) return static_cast<std::int64_t>(place - start);
      }
      return std::int64_t{0};
    };
    reply.integer(static_cast<std::int64_t>(top.faults.size()));
    for (const Fault& fault : top.faults)
      reply.integer(place_of(fault.owner)).integer(place_of(fault.part)).bytes(fault.status);
  }
  ExactText text;
  BRepTools::Write(compound, text.stream, false, false, TopTools_FormatVersion_VERSION_1);
  NCollection_DataMap<TopoDS_Shape, std::vector<std::int64_t>, TopTools_ShapeMapHasher> numbers;
  for (std::size_t place = 0; place < places.size(); place++) {
    if (!numbers.IsBound(places[place])) numbers.Bind(places[place], {});
    numbers(places[place]).push_back(static_cast<std::int64_t>(place));
  }
  Writer found;
  for (const Link& link : links) {
    if (!numbers.IsBound(link.shape)) continue;
    for (const auto place : numbers(link.shape))
      found.integer(place).integer(link.source).integer(static_cast<int>(link.relation));
  }
  return std::move(reply.bytes(text.text).bytes(found.text).text);
}

}  // namespace

void require(bool holds, const std::string& otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

bool is_valid(const TopoDS_Shape& shape) { return BRepCheck_Analyzer(shape).IsValid(); }

TopoDS_Shape repaired(const TopoDS_Shape& shape, History& history) {
  ShapeFix_Shape fix(shape);
  // Else, from 7.7 on, a Face whose Loop runs the wrong way becomes the rest of its sphere or
  // torus.
  fix.FixFaceTool()->FixAddNaturalBoundMode() = 0;
  fix.Perform();
  history = history_of(fix.Context());
  return fix.Shape();
}

TopoDS_Compound compound_of(const Shapes& parts) {
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  for (const TopoDS_Shape& part : parts) BRep_Builder().Add(compound, part);
  return compound;
}

Shapes parts_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  TopTools_IndexedMapOfShape found;
  TopExp::MapShapes(shape, type, found);
  return Shapes(found.cbegin(), found.cend());
}

TopoDS_Shape solidified(const TopoDS_Shape& shape) {
  Shapes tops;
  Shapes shells = loose(shape, TopAbs_SHELL);
  // A sphere or a torus is closed by its own seams, so sewing makes no Shell of it.
  for (const TopoDS_Shape& face : loose(shape, TopAbs_FACE)) {
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    BRep_Builder().Add(shell, face);
    if (encloses_volume(shell)) {
      shells.push_back(shell);
    } else {
      tops.push_back(face);
    }
  }
  for (const TopoDS_Shape& solid : loose(shape, TopAbs_SOLID)) tops.push_back(solid);
  for (const TopoDS_Shape& shell : shells) {
    tops.push_back(shell);
    if (!BRep_Tool::IsClosed(shell)) continue;
    TopoDS_Solid solid;
    BRep_Builder().MakeSolid(solid);
    BRep_Builder().Add(solid, shell);
    tops.back() = solid;
  }
  for (TopoDS_Shape& top : tops) {
    if (top.ShapeType() == TopAbs_SOLID) BRepLib::OrientClosedSolid(TopoDS::Solid(top));
  }
  return compound_of(tops);
}

History history_of(const Handle(BRepTools_ReShape) & changes) {
  return [changes](const TopoDS_Shape& old) {
    TopTools_ListOfShape images;
    const TopoDS_Shape next = changes->Apply(old);
    if (next.IsNull()) return images;
    for (const TopoDS_Shape& image : parts_of(next, old.ShapeType())) images.Append(image);
    return images;
  };
}

Job::Job(Reader& reader, std::string_view brep) : arguments(reader) {
  std::istringstream text{std::string(brep)};
  BRepTools::Read(result, text, BRep_Builder());
  require(!result.IsNull(), "the operands could not be read");
  for (TopoDS_Iterator parts(result); parts.More(); parts.Next()) {
    tops.push_back(parts.Value());
    add_places(parts.Value(), places);
  }
  for (const TopoDS_Shape& place : places)
    links.push_back({static_cast<std::int64_t>(links.size()), Relation::Same, place});
}

TopTools_ListOfShape Job::shapes() {
  TopTools_ListOfShape list;
  for (auto count = arguments.integer(); count > 0; count--) list.Append(shape());
  return list;
}

void Job::advance(const TopoDS_Shape& next, const History& modified, const History& generated) {
  result = next;
  for (std::size_t i = 0, count = links.size(); i < count; i++) {
    const Link old = links[i];
    for (const auto& [history, relation] :
         {std::pair(&modified, Relation::Modified), std::pair(&generated, Relation::Generated)}) {
      // Some algorithms raise when asked about a shape that they took no part of.
      try {
        for (const TopoDS_Shape& image :
             *history ? (*history)(old.shape) : TopTools_ListOfShape()) {
          if (!image.IsSame(old.shape))
            links.push_back({old.source, std::max(old.relation, relation), image});
        }
      } catch (const Standard_NoSuchObject&) {
      }
    }
  }
}

TopoDS_Shape Job::attempt(const TopoDS_Shape& top,
                          const std::function<TopoDS_Shape(History&)>& step) {
  History history;
  TopoDS_Shape next;
  try {
    next = step(history);
  } catch (const Standard_Failure&) {
    return top;
  }
  if (next.IsNull() || next.IsSame(top)) return top;
  // A Face that is split comes back as a Shell.
  const bool is_alike = next.ShapeType() == top.ShapeType() ||
                        (top.ShapeType() == TopAbs_FACE && next.ShapeType() == TopAbs_SHELL);
  if (!is_alike || !is_valid(next)) return top;
  TopTools_IndexedMapOfShape within;
  TopExp::MapShapes(top, within);
  advance(result, [&](const TopoDS_Shape& old) {
    TopTools_ListOfShape images = within.Contains(old) ? history(old) : TopTools_ListOfShape();
    if (old.IsSame(top)) images.Append(next);
    return images;
  });
  return next;
}

void Job::run(void (*operation)(Job&), Send send) {
  const double start = thread_seconds();
  operation(*this);
  require(!result.IsNull(), "there is no result");
  std::vector<Top> made;
  Shapes edges = loose(result, TopAbs_EDGE);
  for (const auto type : {TopAbs_WIRE, TopAbs_FACE, TopAbs_SHELL, TopAbs_SOLID}) {
    for (const TopoDS_Shape& top : loose(result, type)) made.push_back({top});
  }
  if (keeps_loose_edges || made.empty()) {
    for (const TopoDS_Shape& wire : wires_of(std::exchange(edges, {}))) made.push_back({wire});
  }
  TopTools_IndexedMapOfShape fresh;
  for (const Link& link : links) {
    if (checks_crossings && link.relation == Relation::Generated)
      TopExp::MapShapes(link.shape, fresh);
  }
  // The Rust reader groups Bodies by kind, wires first.
  const auto by_kind = [](const Top& a, const Top& b) {
    return a.shape.ShapeType() > b.shape.ShapeType();
  };
  std::stable_sort(made.begin(), made.end(), by_kind);
  // Most results are valid, so a draft is written, sent and read while they are checked.
  auto draft = std::async([this, send, tops = made, compound = gathered(made)] {
    Writer().integer(kDraft).bytes(written(tops, compound, links)).send_with(send);
  });
  for (Top& top : made) {
    // A wire may branch, which the check would hold against it.
    if (top.shape.ShapeType() != TopAbs_WIRE && !is_valid(top.shape)) top.flaw = kInvalid;
  }
  draft.get();
  bool is_as_drafted = true;
  for (Top& top : made) {
    if (top.flaw == kInvalid) {
      is_as_drafted = false;
      top.shape =
          attempt(top.shape, [&](History& history) { return repaired(top.shape, history); });
      if (is_valid(top.shape)) {
        top.flaw = kSound;
      } else {
        top.faults = faults_of(top.shape);
      }
    }
    if (top.flaw != kSound || !checks_crossings) continue;
    if (const TopoDS_Shape part = crossing_part(top.shape, fresh); !part.IsNull()) {
      is_as_drafted = false;
      top.flaw = kCrossing;
      top.faults = {{part, part, "Faces cross each other"}};
    }
  }
  Writer reply;
  reply.integer(kDone)
      .real(thread_seconds() - start)
      .integer(static_cast<std::int64_t>(edges.size()));
  std::stable_sort(made.begin(), made.end(), by_kind);
  reply.bytes(is_as_drafted ? "" : written(made, gathered(made), links))
      .bytes(extras.text)
      .send_with(send);
}
