// Booleans and sections.
#include <BOPAlgo_CellsBuilder.hxx>
#include <BOPTools_AlgoTools.hxx>
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRepAlgoAPI_Splitter.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Shell.hxx>
#include <sstream>

#include "job.hpp"

namespace {

template <class Algorithm>
void finish(Job& job, Algorithm& step) {
  std::ostringstream errors;
  step.DumpErrors(errors);
  require(!step.HasErrors(), errors.str());
  job.advance(step);
}

template <class Algorithm>
void build(Job& job, Algorithm& step, double fuzz) {
  step.SetArguments(job.shapes());
  step.SetTools(job.shapes());
  step.SetFuzzyValue(fuzz);
  step.Build();
  finish(job, step);
}

// Each pick is the cells that lie within one operand and outside some others. Those with the same
// material other than 0 are joined.
void pick_cells(Job& job, double fuzz) {
  BOPAlgo_CellsBuilder step;
  step.SetArguments(job.shapes());
  step.SetFuzzyValue(fuzz);
  step.Perform();
  for (auto picks = job.arguments.integer(); picks > 0 && !step.HasErrors(); picks--) {
    const TopTools_ListOfShape within = job.shapes(), outside = job.shapes();
    step.AddToResult(within, outside, static_cast<int>(job.arguments.integer()));
  }
  step.RemoveInternalBoundaries();
  finish(job, step);
}

// Replaces the result by Shells of its connected Faces.
void gather_faces(Job& job) {
  TopTools_ListOfShape blocks;
  BOPTools_AlgoTools::MakeConnexityBlocks(job.result, TopAbs_EDGE, TopAbs_FACE, blocks);
  Shapes shells;
  for (const TopoDS_Shape& block : blocks) {
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    for (const TopoDS_Shape& face : parts_of(block, TopAbs_FACE)) BRep_Builder().Add(shell, face);
    BOPTools_AlgoTools::OrientFacesOnShell(shell);
    shells.push_back(shell);
  }
  job.result = compound_of(shells);
}

}  // namespace

void boolean(Job& job) {
  const std::string_view method = job.arguments.bytes();
  const double fuzz = job.arguments.real();
  const bool as_shells = job.arguments.flag();
  if (method == "cells") {
    pick_cells(job, fuzz);
  } else if (method == "split") {
    BRepAlgoAPI_Splitter step;
    build(job, step, fuzz);
  } else {
    BRepAlgoAPI_BooleanOperation step;
    step.SetOperation(method == "cut"      ? BOPAlgo_CUT
                      : method == "common" ? BOPAlgo_COMMON
                                           : BOPAlgo_FUSE);
    build(job, step, fuzz);
  }
  if (as_shells) gather_faces(job);
}

void section(Job& job) {
  BRepAlgoAPI_Section step;
  step.Approximation(true);
  build(job, step, 0.0);
}
