#include "cli/readers/text/text_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "google/protobuf/stubs/common.h"

namespace punctual::cli {
namespace {

using namespace std::string_view_literals;

absl::Status CannotRead() {
  return absl::InvalidArgumentError("cannot be read: " +
                                    std::generic_category().message(errno));
}

absl::Status TooLarge() {
  return absl::InvalidArgumentError("is larger than the limit of " +
                                    FormatBytes(kMaxFileBytes));
}

absl::StatusOr<std::string> ReadToEnd(int descriptor) {
  struct stat status = {};
  if (fstat(descriptor, &status) != 0) return CannotRead();
  if (std::cmp_greater(status.st_size, kMaxFileBytes)) return TooLarge();
  std::string bytes;
  bytes.reserve(status.st_size);
  std::array<char, 1 << 16> buffer;
  while (bytes.size() <= kMaxFileBytes) {
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) return CannotRead();
    if (count > 0) bytes.append(buffer.data(), count);
  }
  return TooLarge();
}

// Returns the name of the text's UTF-16 or UTF-32 encoding, or null if it has
// neither. Without a byte-order mark, the zero bytes around a first ASCII
// character reveal the encoding.
const char* WideEncoding(std::string_view bytes) {
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0')) {
    return "UTF-16BE";
  }
  if (bytes.size() < 4 || bytes[1] != '\0') return nullptr;
  return bytes[2] == '\0' && bytes[3] == '\0' ? "UTF-32LE" : "UTF-16LE";
}

absl::StatusOr<std::string> Convert(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    return absl::InternalError(
        fmt::format("this system cannot decode {}", encoding));
  }
  const absl::Cleanup closer = [converter] { iconv_close(converter); };
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  size_t in_left = bytes.size();
  size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  text.resize(text.size() - out_left);
  if (in_left == 0) return text;
  return ErrorAtLine(
      LineAt(text, text.size()),
      fmt::format("is neither UTF-8 nor {}; save the file as UTF-8", encoding));
}

size_t ValidUtf8Prefix(const std::string& bytes) {
  return google::protobuf::internal::UTF8SpnStructurallyValid(bytes);
}

absl::StatusOr<std::string> ToUtf8(std::string& bytes, Notes& notes) {
  if (const char* encoding = WideEncoding(bytes); encoding != nullptr) {
    return Convert(std::move(bytes), encoding);
  }
  const size_t valid = ValidUtf8Prefix(bytes);
  if (valid == bytes.size()) return std::move(bytes);
  const int line = LineAt(bytes, valid);
  if (std::any_of(bytes.data(), bytes.data() + valid,
                  [](char byte) { return (byte & 0x80) != 0; })) {
    return ErrorAtLine(line,
                       "is not UTF-8, as the text before it is; save the whole "
                       "file as UTF-8");
  }
  notes.push_back(fmt::format(
      "line {} is not UTF-8, so the file was read as Windows-1252", line));
  return Convert(std::move(bytes), "WINDOWS-1252");
}

void UnifyLineEnds(std::string& text) {
  size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
    } else if (text[i + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

}  // namespace

absl::StatusOr<std::string> ReadBytes(const std::string& path) {
  if (path == "-") return ReadToEnd(STDIN_FILENO);
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return CannotRead();
  const absl::Cleanup closer = [descriptor] { close(descriptor); };
  return ReadToEnd(descriptor);
}

absl::StatusOr<std::string> DecodeText(std::string bytes, Notes& notes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\x1F\x8B")) {
    return absl::InvalidArgumentError(
        "is a workbook or an archive, not text; export or unpack it first");
  }
  PUNCTUAL_ASSIGN_OR_RETURN(std::string text, ToUtf8(bytes, notes));
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  while (text.starts_with(kByteOrderMark)) text.erase(0, kByteOrderMark.size());
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  UnifyLineEnds(text);
  if (const size_t zero = text.find('\0'); zero != std::string::npos) {
    return ErrorAtLine(LineAt(text, zero),
                       "has a zero byte, so it is not text");
  }
  return text;
}

absl::Status ErrorAtLine(int line, std::string_view description) {
  return absl::InvalidArgumentError(
      fmt::format("line {}: {}", line, description));
}

int LineAt(std::string_view text, size_t offset) {
  return 1 + static_cast<int>(std::ranges::count(text.substr(0, offset), '\n'));
}

absl::Status InFile(const std::string& path, const absl::Status& status) {
  if (status.ok()) return status;
  return {status.code(), InFile(path, std::string(status.message()))};
}

std::string InFile(const std::string& path, std::string_view message) {
  return fmt::format("{}: {}", path == "-" ? "standard input" : path, message);
}

}  // namespace punctual::cli
