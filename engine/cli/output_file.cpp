#include "cli/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>
#include <utility>

namespace idealdim::cli {
namespace {

/// Holds back signals, since the watchdog's would end the process with the scratch file left behind.
class Undisturbed {
 public:
  Undisturbed() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  Undisturbed(const Undisturbed&) = delete;
  Undisturbed& operator=(const Undisturbed&) = delete;
  ~Undisturbed() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

bool same(const struct stat& a, const struct stat& b) { return a.st_dev == b.st_dev && a.st_ino == b.st_ino; }

bool is_stream(int stream, const struct stat& file) {
  struct stat other {};
  return fstat(stream, &other) == 0 && same(other, file);
}

bool is_file_of(const Input& input, const struct stat& file) {
  if (input.expression) return false;
  struct stat other {};
  return input.file == "-" ? is_stream(STDIN_FILENO, file) : stat(input.file.c_str(), &other) == 0 && same(other, file);
}

/// Returns 0, or the code of the first error.
int write_and_close(int file, std::string_view text) {
  int code = 0;
  while (code == 0 && !text.empty()) {
    const ssize_t count = ::write(file, text.data(), text.size());
    if (count >= 0) text.remove_prefix(static_cast<std::size_t>(count));
    if (count < 0 && errno != EINTR) code = errno;
  }
  return close(file) != 0 && code == 0 ? errno : code;
}

/// Those of the file that is there, or else those that a new one would get.
mode_t permissions_for(const char* path) {
  struct stat file {};
  if (stat(path, &file) == 0) return file.st_mode & 0777;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

OutputFile::OutputFile(std::string name, const Input& input) : name_(std::move(name)) {
  struct stat file {};
  if (stat(name_.c_str(), &file) == 0) {
    if (S_ISDIR(file.st_mode)) fail(EISDIR);
    if (access(name_.c_str(), W_OK) != 0) fail(errno);
    if (!S_ISREG(file.st_mode)) return;
    if (is_file_of(input, file)) throw Error("\"" + name_ + "\" is the input, and will not be overwritten");
    if (is_stream(STDOUT_FILENO, file) || is_stream(STDERR_FILENO, file)) {
      throw Error("\"" + name_ + "\" already takes this program's output, and will not be replaced");
    }
  } else if (errno != ENOENT || name_.empty()) {
    fail(errno);
  }
  std::error_code fault;
  target_ = std::filesystem::weakly_canonical("." / std::filesystem::path(name_), fault);
  if (fault) fail(fault.value());
  if (access(target_.parent_path().c_str(), W_OK | X_OK) != 0) fail(errno);
}

void OutputFile::write(std::string_view text) const {
  if (target_.empty()) {
    const int device = open(name_.c_str(), O_WRONLY | O_CLOEXEC);
    if (const int code = device < 0 ? errno : write_and_close(device, text)) fail(code);
    return;
  }
  std::string scratch = target_.parent_path() / ".idealdim-XXXXXX";
  const Undisturbed undisturbed;
  const int file = mkostemp(scratch.data(), O_CLOEXEC);
  if (file < 0) fail(errno);
  fchmod(file, permissions_for(target_.c_str()));  // Some file systems have none.
  int code = write_and_close(file, text);
  if (code == 0 && std::rename(scratch.c_str(), target_.c_str()) != 0) code = errno;
  if (code == 0) return;
  unlink(scratch.c_str());
  fail(code);
}

void OutputFile::fail(int code) const {
  throw Error("\"" + name_ + "\" cannot be written: " + std::generic_category().message(code));
}

}  // namespace idealdim::cli
