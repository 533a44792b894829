#pragma once

#include "compiler/program/Pipeline.h"

namespace polarc {

struct CppDecoder {
  std::string Source, Header;
};

/// Symbols start with makeIdentifier(Name). \p Options go into the banner.
CppDecoder generateCpp(const DecoderPlan &Plan, const DecoderPrograms &Programs,
                       StringRef Name, StringRef Options = "");

} // namespace polarc
