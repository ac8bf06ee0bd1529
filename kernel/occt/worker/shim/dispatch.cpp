// The entry from Rust.
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <map>

#include "job.hpp"

namespace {

// Status 3 is the reply of a worker built without OpenCASCADE.
enum Status { kDone, kFailed, kOutOfMemory };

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

// Returns the reply to a failure. That to a success is sent at once, before the shapes are freed.
std::string failure_of(std::string_view request, void (*send)(const char*, std::size_t)) {
  try {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    Reader reader(request);
    const auto operation = kOperations.at(reader.bytes());
    Job job(reader, reader.bytes());
    Writer reply;
    reply.integer(kDone);
    job.run(operation, reply);
    send(reply.text.data(), reply.text.size());
    return {};
  } catch (const Standard_OutOfMemory&) {
    return Writer().integer(kOutOfMemory).text;
  } catch (const std::bad_alloc&) {
    return Writer().integer(kOutOfMemory).text;
  } catch (const Standard_Failure& failure) {
    const std::string cause = failure.GetMessageString();
    return Writer()
        .integer(kFailed)
        .bytes(cause.empty() ? failure.DynamicType()->Name() : cause)
        .text;
  } catch (const std::exception& failure) {
    return Writer().integer(kFailed).bytes(failure.what()).text;
  } catch (...) {
    return Writer().integer(kFailed).bytes("an unknown exception").text;
  }
}

}  // namespace

extern "C" void egads_run_job(const char* job, std::size_t length,
                              void (*send)(const char*, std::size_t)) {
  const std::string failure = failure_of({job, length}, send);
  if (!failure.empty()) send(failure.data(), failure.size());
}
