// The entry from Rust.
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <Standard_Version.hxx>
#include <map>

#include "job.hpp"

namespace {

const std::map<std::string_view, void (*)(Job&)> kOperations = {
    {"boolean", boolean},
    {"section", section},
    {"fillet", fillet},
    {"chamfer", chamfer},
    {"offset", offset},
    {"offset outline", offset_outline},
    {"sweep", sweep},
    {"loft", loft},
    {"sew", sew},
    {"reshape", reshape},
    {"read STEP", read_step},
    {"write STEP", write_step},
    {"read IGES", read_iges},
    {"write IGES", write_iges},
};

const char* type_name(const Standard_Failure& failure) {
#if OCC_VERSION_HEX >= 0x080000
  return failure.ExceptionType();
#else
  return failure.DynamicType()->Name();
#endif
}

}  // namespace

extern "C" void egads_run_job(const char* request, std::size_t length, Send send) {
  const auto fail = [send](std::string_view cause) {
    Writer().integer(kFailed).bytes(cause).send_with(send);
  };
  try {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    Reader reader({request, length});
    const auto operation = kOperations.at(reader.bytes());
    Job(reader, reader.bytes()).run(operation, send);
  } catch (const Standard_OutOfMemory&) {
    Writer().integer(kOutOfMemory).send_with(send);
  } catch (const std::bad_alloc&) {
    Writer().integer(kOutOfMemory).send_with(send);
  } catch (const Standard_Failure& failure) {
    const std::string_view cause = failure.GetMessageString();
    fail(cause.empty() ? type_name(failure) : cause);
  } catch (const std::exception& failure) {
    fail(failure.what());
  } catch (...) {
    fail("an unknown exception");
  }
}
