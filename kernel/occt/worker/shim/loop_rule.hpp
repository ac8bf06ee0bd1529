// What a reader makes of a Face on a sphere or a torus whose only Loop runs clockwise.
//
// Such a Loop is either a hole in the whole surface, or an outer Loop that runs the wrong way.
// OpenCASCADE takes it for the second up to 7.6, and for the first from 7.7 on. Both give a valid
// Body, so the wrong choice is another shape with no warning. The rule is set here for each file.
#pragma once

#include <Standard_Version.hxx>
#include <XSControl_Reader.hxx>

// The values of ShapeFix_Face::FixAddNaturalBoundMode.
enum class ClockwiseLoop { kByVersion = -1, kIsOuter = 0, kIsHole = 1 };

#if OCC_VERSION_HEX >= 0x070900

inline void set_loop_rule(XSControl_Reader& reader, ClockwiseLoop rule,
                          DE_ShapeFixParameters parameters) {
  parameters.FixAddNaturalBoundMode = static_cast<DE_ShapeFixParameters::FixMode>(rule);
  reader.SetShapeFixParameters(parameters);
}

#else

#include <ShapeAlgo.hxx>
#include <ShapeAlgo_AlgoContainer.hxx>
#include <ShapeAlgo_ToolContainer.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Shape.hxx>

// These versions have no parameter for it, but readers take their repair from a global factory.
inline void set_loop_rule(ClockwiseLoop rule) {
  struct Factory : ShapeAlgo_ToolContainer {
    Handle(ShapeFix_Shape) FixShape() const override {
      const Handle(ShapeFix_Shape) fix = new ShapeFix_Shape;
      fix->FixFaceTool()->FixAddNaturalBoundMode() = static_cast<int>(rule);
      return fix;
    }

    ClockwiseLoop rule;
  };
  const Handle(Factory) factory = new Factory;
  factory->rule = rule;
  ShapeAlgo::AlgoContainer()->SetToolContainer(factory);
}

#endif
