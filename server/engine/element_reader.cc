#include "server/engine/element_reader.h"

#include "absl/strings/str_cat.h"

namespace punctual::server {

absl::Status ElementReader::CopyNames(std::vector<std::string>& names) {
  size_t bytes = 0;
  for (int element = 0; element < out_.names.size(); ++element) {
    bytes += Names::kBytesPerName + 2 * out_.names[element].size();
  }
  PUNCTUAL_RETURN_IF_ERROR(out_.charge.Add(bytes));
  names.reserve(out_.names.size());
  for (int element = 0; element < out_.names.size(); ++element)
    names.push_back(out_.names[element]);
  return absl::OkStatus();
}

absl::Status CheckAnswerFits(size_t bytes, size_t max_bytes) {
  if (bytes <= max_bytes) return absl::OkStatus();
  return InvalidField("", absl::StrCat("the names in its answer would take ",
                                       bytes, " bytes, must take at most ",
                                       max_bytes, "; use shorter ones"));
}

}  // namespace punctual::server
