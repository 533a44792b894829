#include "compiler/backends/cpp/KernelText.h"
#include "support/Template.h"

#include "llvm/ADT/StringExtras.h"

namespace polarc {

std::string KernelText::include(StringRef Name) {
  bool IsPlatform = Included.empty();
  if (!Included.insert(Name).second)
    return "";
  std::string Before, Own;
  for (StringRef Line :
       llvm::split(embeddedFile(("runtime/kernel/" + Name).str()), '\n')) {
    if (Line.consume_front("#include \"runtime/kernel/"))
      Before += include(Line.drop_back());
    else if (Line != "#pragma once" &&
             (IsPlatform || Line.take_front(9) != "#include ") &&
             !(Line.empty() && StringRef(Own).take_back(2) == "\n\n"))
      (Own += Line) += '\n';
  }
  return Before + Own;
}

} // namespace polarc
