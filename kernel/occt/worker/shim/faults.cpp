// Where a shape fails OpenCASCADE's validity check, and why.
#include <BRepCheck.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepCheck_Result.hxx>
#include <sstream>

#include "job.hpp"

namespace {

template <class Statuses>
std::string first_error(const Statuses& statuses) {
  for (const BRepCheck_Status status : statuses) {
    if (status == BRepCheck_NoError) continue;
    std::ostringstream name;
    BRepCheck::Print(status, name);
    return name.str();
  }
  return {};
}

// What is wrong with a part, by itself or as a part of `owner`. It is empty if nothing is.
std::string error_of(const BRepCheck_Analyzer& analyzer, const TopoDS_Shape& part,
                     const TopoDS_Shape& owner) {
  const Handle(BRepCheck_Result) result = analyzer.Result(part);
  if (!result) return {};
  std::string error = first_error(result->Status());
  for (result->InitContextIterator(); error.empty() && result->MoreShapeInContext();
       result->NextShapeInContext()) {
    const TopoDS_Shape& context = result->ContextualShape();
    if (context.IsSame(owner) || context.ShapeType() > owner.ShapeType())
      error = first_error(result->StatusOnShape());
  }
  return error;
}

// The smallest faulty part of a Face tells the place best.
void add_first_fault(const BRepCheck_Analyzer& analyzer, const TopoDS_Shape& face,
                     std::vector<Fault>& faults) {
  for (const auto type : {TopAbs_VERTEX, TopAbs_EDGE, TopAbs_WIRE, TopAbs_FACE}) {
    for (const TopoDS_Shape& part : parts_of(face, type)) {
      const std::string error = error_of(analyzer, part, face);
      if (error.empty()) continue;
      faults.push_back({face, part, error});
      return;
    }
  }
}

}  // namespace

std::vector<Fault> faults_of(const TopoDS_Shape& top) {
  const BRepCheck_Analyzer analyzer(top);
  std::vector<Fault> faults;
  for (const TopoDS_Shape& face : parts_of(top, TopAbs_FACE))
    add_first_fault(analyzer, face, faults);
  for (const auto type : {TopAbs_SHELL, TopAbs_SOLID}) {
    for (const TopoDS_Shape& part : parts_of(top, type)) {
      const std::string error = error_of(analyzer, part, top);
      if (!error.empty()) faults.push_back({part, part, error});
    }
  }
  return faults;
}
