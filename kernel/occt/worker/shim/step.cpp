// STEP files. Shapes are in millimetres on this side.
#include <Interface_Static.hxx>
#include <Quantity_Color.hxx>
#include <STEPConstruct_Styles.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TopoDS_Iterator.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include "exchange.hpp"

namespace {

void mark_names(Marks& marks, const Handle(Transfer_TransientProcess) & process) {
  for (int i = 1; i <= process->NbMapped(); i++) {
    if (const auto item = Handle(StepRepr_RepresentationItem)::DownCast(process->Mapped(i))) {
      marks.name(TransferBRep::ShapeResult(process->MapItem(i)), item->Name());
    }
  }
  // Later names count only where there is none yet: a Body may go by its part of an assembly.
  for (int i = 1; i <= process->NbMapped(); i++) {
    const auto part = Handle(StepBasic_ProductDefinition)::DownCast(process->Mapped(i));
    const TopoDS_Shape shape = TransferBRep::ShapeResult(process->MapItem(i));
    if (!part || !part->Formation() || !part->Formation()->OfProduct() || shape.IsNull()) continue;
    Shapes bodies = {shape};
    for (TopoDS_Iterator own(shape); shape.ShapeType() == TopAbs_COMPOUND && own.More();
         own.Next()) {
      // What has a placement is another part.
      if (own.Value().Location().IsIdentity()) bodies.push_back(own.Value());
    }
    for (const TopoDS_Shape& body : bodies) {
      if (body.ShapeType() <= TopAbs_SHELL)
        marks.name(body, part->Formation()->OfProduct()->Name());
    }
  }
}

void mark_colors(Marks& marks, const Handle(XSControl_WorkSession) & session) {
  STEPConstruct_Styles styles(session);
  for (int i = 1, count = styles.LoadStyles() ? styles.NbStyles() : 0; i <= count; i++) {
    const Handle(StepVisual_StyledItem) style = styles.Style(i);
    if (!style || !style->Item()) continue;
    Handle(StepVisual_Colour) surface, boundary, curve, render;
    Standard_Real transparency = 0;
    Standard_Boolean is_component = false;
    styles.GetColors(style, surface, boundary, curve, render, transparency, is_component);
    const TopoDS_Shape shape = TransferBRep::ShapeResult(styles.TransientProcess(), style->Item());
    for (const auto& [given, kind] : {std::pair(surface ? surface : render, Marks::kFaceColor),
                                      std::pair(curve ? curve : boundary, Marks::kEdgeColor)}) {
      Quantity_Color color;
      std::array<double, 3> rgb;
      if (!given || !STEPConstruct_Styles::DecodeColor(given, color)) continue;
      color.Values(rgb[0], rgb[1], rgb[2], Quantity_TOC_sRGB);
      marks.color(shape, kind, rgb);
    }
  }
}

}  // namespace

void read_step(Job& job) {
  const ScratchFile file(job.arguments.bytes());
  job.keeps_loose_edges = job.arguments.flag();
  STEPControl_Reader reader;
  require(reader.ReadFile(file.path.c_str()) == IFSelect_RetDone, "its syntax is wrong");
  TColStd_SequenceOfAsciiString lengths, angles, solid_angles;
  reader.FileUnits(lengths, angles, solid_angles);
  job.extras.bytes(lengths.IsEmpty() ? "" : lengths.First().ToCString());
  Interface_CheckIterator syntax;
  syntax.Add(reader.Model()->GlobalCheck());
  report_failures(syntax, job.extras);
  reader.TransferRoots();
  const Handle(Transfer_TransientProcess) process =
      reader.WS()->TransferReader()->TransientProcess();
  require(process && reader.NbShapes() > 0, "it holds no shape");
  report_failures(process->CheckList(true), job.extras);
  job.result = reader.OneShape();
  Marks marks(job);
  mark_names(marks, process);
  mark_colors(marks, reader.WS());
}

void write_step(Job& job) {
  // The unit is global, and a writer reads it when it is made.
  STEPControl_Controller::Init();
  require(Interface_Static::SetCVal("write.step.unit", std::string(job.arguments.bytes()).c_str()),
          "the unit is not known");
  STEPControl_Writer writer;
  for (const TopoDS_Shape& top : job.tops) {
    require(writer.Transfer(top, STEPControl_AsIs) == IFSelect_RetDone, "a Body cannot be written");
  }
  const Handle(Transfer_FinderProcess) process = writer.WS()->TransferWriter()->FinderProcess();
  for (auto count = job.arguments.integer(); count > 0; count--) {
    const TopoDS_Shape shape = job.shape();
    const Handle(TCollection_HAsciiString) name =
        new TCollection_HAsciiString(std::string(job.arguments.bytes()).c_str());
    each_written<StepRepr_RepresentationItem>(process, shape,
                                              [&](const auto& item) { item->SetName(name); });
  }
  const ScratchFile file;
  require(writer.Write(file.path.c_str()) == IFSelect_RetDone, "the file cannot be written");
  job.extras.bytes(file.read());
  job.result = compound_of({});
}
