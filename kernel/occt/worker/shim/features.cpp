// Fillets, chamfers and offsets.
#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepFilletAPI_MakeFillet2d.hxx>
#include <BRepLib.hxx>
#include <BRepOffsetAPI_MakeOffset.hxx>
#include <BRepOffsetAPI_MakeThickSolid.hxx>
#include <BRep_Tool.hxx>
#include <TopoDS.hxx>

#include "job.hpp"

namespace {

// Radians. Our Bodies do not say where their Faces are tangent, and the algorithms need to know.
constexpr double kSmoothAngle = 1e-6;

TopoDS_Shape whole(Job& job) {
  const TopoDS_Shape shape = job.tops.size() == 1 ? job.tops[0] : job.result;
  BRepLib::EncodeRegularity(shape, kSmoothAngle);
  job.checks_crossings = true;
  return shape;
}

template <class Algorithm>
void blend(Job& job, Algorithm& step) {
  require(step.NbContours() > 0, "none of the Edges is a sharp one between two Faces");
  step.Build();
  require(step.IsDone(), "the new Faces do not fit between their neighbours");
  job.advance(step);
}

GeomAbs_JoinType join(Job& job) {
  return job.arguments.flag() ? GeomAbs_Intersection : GeomAbs_Arc;
}

TopoDS_Shape rounded(const TopoDS_Shape& wire, double radius) {
  if (parts_of(wire, TopAbs_EDGE).size() == 1) return wire;
  const TopoDS_Face face = BRepBuilderAPI_MakeFace(TopoDS::Wire(wire), true);
  BRepFilletAPI_MakeFillet2d step(face);
  for (const TopoDS_Shape& corner : parts_of(face, TopAbs_VERTEX)) {
    step.AddFillet(TopoDS::Vertex(corner), radius);
    const bool is_smooth = step.Status() == ChFi2d_TangencyError;
    require(step.Status() == ChFi2d_IsDone || is_smooth,
            "a corner cannot be rounded at that radius");
  }
  return step.NbFillet() == 0 ? wire : parts_of(step.Shape(), TopAbs_WIRE).at(0);
}

}  // namespace

void fillet(Job& job) {
  BRepFilletAPI_MakeFillet step(whole(job));
  const double radius = job.arguments.real();
  for (const TopoDS_Shape& edge : job.shapes()) step.Add(radius, TopoDS::Edge(edge));
  blend(job, step);
}

void chamfer(Job& job) {
  BRepFilletAPI_MakeChamfer step(whole(job));
  const double first = job.arguments.real(), second = job.arguments.real();
  for (const TopoDS_Shape& edge : job.shapes())
    step.Add(first, second, TopoDS::Edge(edge), TopoDS::Face(job.shape()));
  blend(job, step);
}

void offset(Job& job) {
  const TopoDS_Shape shape = whole(job);
  const double distance = job.arguments.real(), tolerance = job.arguments.real();
  const GeomAbs_JoinType corners = join(job);
  const TopTools_ListOfShape openings = job.shapes();
  BRepOffsetAPI_MakeThickSolid hollow;
  BRepOffsetAPI_MakeOffsetShape skin;
  if (openings.IsEmpty()) {
    skin.PerformByJoin(shape, distance, tolerance, BRepOffset_Skin, false, false, corners);
  } else {
    hollow.MakeThickSolidByJoin(shape, openings, distance, tolerance, BRepOffset_Skin, false, false,
                                corners);
  }
  BRepOffsetAPI_MakeOffsetShape& step = openings.IsEmpty() ? skin : hollow;
  require(step.IsDone() && !step.Shape().IsNull(), "the offset Faces cannot be joined");
  job.advance(step);
  if (shape.ShapeType() == TopAbs_SOLID && parts_of(job.result, TopAbs_SOLID).empty())
    job.result = solidified(job.result);
}

void offset_outline(Job& job) {
  const double distance = job.arguments.real(), radius = job.arguments.real();
  BRepOffsetAPI_MakeOffset step(TopoDS::Face(job.tops.at(0).Oriented(TopAbs_FORWARD)), join(job));
  step.Perform(distance);
  Shapes wires =
      step.IsDone() && !step.Shape().IsNull() ? parts_of(step.Shape(), TopAbs_WIRE) : Shapes();
  for (TopoDS_Shape& wire : wires) {
    BRepLib::BuildCurves3d(wire);
    if (radius > 0) wire = rounded(wire, radius);
  }
  job.result = compound_of(wires);
}
