// Sewing, and the changes of form that the flags of loadModel ask for.
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepTools_History.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <ShapeUpgrade_ShapeDivideContinuity.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>

#include "job.hpp"

namespace {

// The history of two steps in a row.
History chained(const History& first, const History& second) {
  return [first, second](const TopoDS_Shape& old) {
    TopTools_ListOfShape images;
    for (const TopoDS_Shape& between : first(old)) {
      for (const TopoDS_Shape& image : second(between)) images.Append(image);
    }
    return images;
  };
}

template <class Divider>
TopoDS_Shape divided(Job& job, const TopoDS_Shape& top) {
  return job.attempt(top, [&](History& history) {
    Divider step(top);
    step.Perform();
    history = history_of(step.GetContext());
    if (step.Result().IsSame(top) || is_valid(step.Result())) return step.Result();
    // The repair has a context of its own. With the divider's, from 7.8 on, it applies the splits
    // a second time, and the result is never valid.
    History repairs;
    const TopoDS_Shape result = repaired(step.Result(), repairs);
    history = chained(history, repairs);
    return result;
  });
}

TopoDS_Shape merged(Job& job, const TopoDS_Shape& top) {
  return job.attempt(top, [&](History& history) {
    ShapeUpgrade_UnifySameDomain step(top, true, true, true);
    step.Build();
    history = [changes = step.History()](const TopoDS_Shape& old) {
      return BRepTools_History::IsSupportedType(old) ? changes->Modified(old)
                                                     : TopTools_ListOfShape();
    };
    return step.Shape();
  });
}

}  // namespace

void sew(Job& job) {
  const double tolerance = job.arguments.real();
  BRepBuilderAPI_Sewing step(tolerance, true, true, true, job.arguments.flag());
  // Edges that coincide but run at very different speeds are joined by raising their tolerance.
  // Those that would need more than this stay apart.
  step.SetMaxTolerance(job.arguments.real());
  for (const TopoDS_Shape& top : job.tops) step.Add(top);
  step.Perform();
  require(!step.SewedShape().IsNull(), "no Face is left at this tolerance");
  job.extras.integer(step.NbDeletedFaces());
  job.advance(solidified(step.SewedShape()), [&](const TopoDS_Shape& old) {
    TopTools_ListOfShape images = history_of(step.GetContext())(old);
    // Each top shape was first made again by itself.
    if (step.IsModified(old)) images.Append(step.Modified(old));
    return images;
  });
}

void reshape(Job& job) {
  const bool merges = job.arguments.flag(), halves = job.arguments.flag(),
             smooths = job.arguments.flag();
  for (TopoDS_Shape& top : job.tops) {
    if (merges) top = merged(job, top);
    if (halves) top = divided<ShapeUpgrade_ShapeDivideClosed>(job, top);
    if (smooths) top = divided<ShapeUpgrade_ShapeDivideContinuity>(job, top);
  }
  job.result = compound_of(job.tops);
}
