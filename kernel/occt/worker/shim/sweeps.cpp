// Sweeps and lofts.
#include <BRepAdaptor_CompCurve.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepOffsetAPI_MakePipe.hxx>
#include <BRepOffsetAPI_MakePipeShell.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepTools.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <Law_Interpol.hxx>
#include <TColgp_Array1OfPnt2d.hxx>
#include <TopoDS.hxx>
#include <gp_Ax2.hxx>

#include "job.hpp"

namespace {

// The distance from the spine to the guide along the way, as a multiple of that at the start.
// OpenCASCADE's own modes with contact fail on most profiles, so this scales the profile instead.
Handle(Law_Function) spread(const TopoDS_Wire& spine, const TopoDS_Wire& guide, bool by_length) {
  constexpr int kStations = 64, kNewtonSteps = 20;
  const BRepAdaptor_CompCurve path(spine, true), rail(guide, true);
  const double ratio = GCPnts_AbscissaPoint::Length(rail) / GCPnts_AbscissaPoint::Length(path);
  TColgp_Array1OfPnt2d distances(0, kStations);
  for (int i = 0; i <= kStations; i++) {
    const double share = static_cast<double>(i) / kStations, t = share * path.LastParameter();
    const double length = i == 0 ? 0 : ratio * GCPnts_AbscissaPoint::Length(path, 0, t);
    double u = GCPnts_AbscissaPoint(rail, length, 0).Parameter();
    const gp_Pnt centre = path.Value(t);
    const gp_Vec along = path.DN(t, 1);
    for (int step = 0; step < kNewtonSteps && !by_length; step++) {
      u -= gp_Vec(centre, rail.Value(u)).Dot(along) / rail.DN(u, 1).Dot(along);
      require(std::isfinite(u), "the guide does not cross the planes across the spine");
      u = std::clamp(u, 0.0, rail.LastParameter());
    }
    distances(i) = {share, centre.Distance(rail.Value(u))};
    require(distances(i).Y() > Precision::Confusion(), "the guide touches the spine");
  }
  for (int i = kStations; i >= 0; i--) distances(i).SetY(distances(i).Y() / distances(0).Y());
  Handle(Law_Interpol) law = new Law_Interpol;
  law->Set(distances);
  return law.get();
}

// The frames that MakePipe lacks. It takes wires only, so a Face's holes are swept and cut away.
void steered_sweep(Job& job, GeomFill_Trihedron mode, const gp_Dir& normal) {
  const TopoDS_Shape &profile = job.tops.at(0), &guide = job.tops.back();
  const bool is_face = profile.ShapeType() == TopAbs_FACE;
  const bool by_length = mode == GeomFill_IsGuideAC || mode == GeomFill_IsGuideACWithContact;
  const auto pipe = [&](const TopoDS_Shape& wire) {
    BRepOffsetAPI_MakePipeShell step(TopoDS::Wire(job.tops.at(1)));
    if (mode == GeomFill_IsFixed) {
      step.SetMode(gp_Ax2());
    } else if (mode == GeomFill_IsConstantNormal) {
      step.SetMode(normal);
    } else if (mode == GeomFill_IsDarboux) {
      require(step.SetMode(guide), "the spine is not made of Edges of the guide");
    } else {
      step.SetMode(TopoDS::Wire(guide), by_length);
    }
    if (mode >= GeomFill_IsGuideACWithContact) {
      step.SetLaw(wire, spread(TopoDS::Wire(job.tops[1]), TopoDS::Wire(guide), by_length));
    } else {
      step.Add(wire);
    }
    step.Build();
    require(step.IsDone() && (!is_face || step.MakeSolid()),
            "the profile cannot follow the spine in this mode");
    job.advance(step.Shape(), {}, [&](const TopoDS_Shape& old) { return step.Generated(old); });
    return is_face ? solidified(job.result) : job.result;
  };
  const TopoDS_Shape outer = is_face ? BRepTools::OuterWire(TopoDS::Face(profile)) : profile;
  job.result = pipe(outer);
  for (const TopoDS_Shape& hole : parts_of(profile, TopAbs_WIRE)) {
    if (hole.IsSame(outer)) continue;
    const TopoDS_Shape solid = job.result;
    BRepAlgoAPI_Cut step(solid, pipe(hole));
    require(step.IsDone(), "a hole cannot be cut from the sweep");
    job.advance(step.Shape(), [&](const TopoDS_Shape& old) { return step.Modified(old); });
  }
}

}  // namespace

void sweep(Job& job) {
  const auto mode = static_cast<GeomFill_Trihedron>(job.arguments.integer());
  const gp_Dir normal{job.arguments.real(), job.arguments.real(), job.arguments.real()};
  job.checks_crossings = true;
  if (mode != GeomFill_IsCorrectedFrenet && mode != GeomFill_IsFrenet &&
      mode != GeomFill_IsDiscreteTrihedron) {
    return steered_sweep(job, mode, normal);
  }
  BRepOffsetAPI_MakePipe step(TopoDS::Wire(job.tops.at(1)), job.tops.at(0), mode);
  require(step.IsDone(), "the profile cannot follow the spine");
  const bool is_face = job.tops[0].ShapeType() == TopAbs_FACE;
  job.advance(is_face ? solidified(step.Shape()) : step.Shape(), {},
              [&](const TopoDS_Shape& old) { return step.Generated(old); });
}

void loft(Job& job) {
  const bool is_solid = job.arguments.flag(), is_ruled = job.arguments.flag();
  BRepOffsetAPI_ThruSections step(is_solid, is_ruled);
  for (const TopoDS_Shape& section : job.tops) {
    if (section.ShapeType() == TopAbs_VERTEX) {
      step.AddVertex(TopoDS::Vertex(section));
    } else {
      step.AddWire(TopoDS::Wire(section));
    }
  }
  step.Build();
  require(step.IsDone(), "the sections cannot be joined");
  job.result = is_solid ? solidified(step.Shape()) : step.Shape();
  // It keeps no usable history, and all its Faces are new.
  job.links = {{0, Relation::Generated, job.result}};
  job.checks_crossings = true;
}
