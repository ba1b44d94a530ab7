// idealdim: has a polynomial system no solutions, finitely many, or a d-dimensional family?
//
// This is the whole public API. Variables are listed largest first. Polynomials are strings such as "x^2-1/2*y".
// Bad input throws `Error`. A limit is no error: it shows in the result's `status`. So does memory that the system
// denies, except that a function without a status throws `std::bad_alloc`. Any number of threads may call at once.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace idealdim {

/// Such as "0.1.0".
std::string_view version();

/// Input or options that cannot be used. `what()` is the whole message, with the place if there is one.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message, std::size_t line = 0, std::size_t column = 0)
      : std::runtime_error(message), line_(line), column_(column) {}
  /// Lines and columns count from 1, and are 0 when the error has no place in a text.
  std::size_t line() const { return line_; }
  std::size_t column() const { return column_; }

 private:
  std::size_t line_;
  std::size_t column_;
};

struct ReadOptions {
  /// If empty, the variables that the text declares, or else the names in it in natural order.
  std::vector<std::string> variables{};
  /// 0 for Q, or a prime below 2^63. If absent, what the text declares, or else 0.
  std::optional<std::uint64_t> characteristic{};
  /// What messages call the text. `read_system` uses the path if this is empty.
  std::string name{};
};

/// Polynomial equations over Q or GF(p). Immutable, and cheap to copy.
class System {
 public:
  const std::vector<std::string>& variables() const;
  std::uint64_t characteristic() const;
  /// Expanded, in the order given.
  std::vector<std::string> polynomials() const;

 private:
  friend struct SystemAccess;
  struct Data;
  explicit System(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// Reading cannot be interrupted. Only the limits on the size of an input bound it.
/// Both take plain text, our JSON, msolve, Singular, Macaulay2, SymbolicData XML and PHCpack. The content tells which,
/// or else the suffix of the name.
System parse_system(std::string_view text, const ReadOptions& options = {});
System read_system(const std::filesystem::path& file, const ReadOptions& options = {});

enum class Format { text, json, msolve, singular, macaulay2 };

/// The text of a file. A variable that the peer cannot spell or may reserve gets another name.
/// Throws `Error` if the peer cannot hold the characteristic or a degree.
std::string format_system(const System& system, Format format = Format::text);

/// What one call may use. A single call into FLINT or GMP (a resultant, a factorisation, a product of huge numbers)
/// cannot be interrupted; the limits are checked when it returns.
struct Resources {
  std::optional<double> time_limit{};           ///< Seconds of wall time.
  std::optional<std::uint64_t> memory_limit{};  ///< Bytes resident in the whole process.
  const std::atomic<bool>* cancel = nullptr;    ///< Set it from any thread to stop the call.
  unsigned threads = 0;                         ///< At most this many work at once; 0 means one for each core.
  /// Of all random choices. If absent, each call takes a fresh one, and reports it.
  std::optional<std::uint64_t> seed{};
  /// Receives lines of progress for people, on any thread but one at a time. Their wording may change.
  std::function<void(std::string_view)> progress{};
};

enum class Status { ok, time_limit, memory_limit, cancelled };
enum class Certainty { proved, probable };
enum class Verdict {
  empty,           ///< "-1": no solution.
  finite,          ///< "0": finitely many, and at least one.
  infinite,        ///< ">=1".
  at_most_finite,  ///< "<=0": none or finitely many.
  unknown          ///< "?": a sufficient test did not apply.
};

/// The spellings of the JSON output.
std::string_view to_string(Status status);
std::string_view to_string(Certainty certainty);
std::string_view to_string(Verdict verdict);

/// The names that `DimensionOptions::method` takes.
std::vector<std::string_view> methods();

struct DimensionOptions {
  std::string method = "auto";
  bool degree = false;  ///< Insist on the degree, which `auto` and the graded methods can give.
  bool prove = false;   ///< Give a proved answer or none.
  bool cells = false;   ///< Count cells, for the methods of Kredel (1985).
  Resources resources{};
};

/// What is known of a dimension.
struct Bounds {
  int lower = -1;        ///< Proved.
  int upper = 0;         ///< Proved.
  int likely_upper = 0;  ///< At most `upper`. It may rest on a single random run.
};

struct DimensionResult {
  Status status = Status::ok;
  std::optional<Verdict> verdict{};     ///< Present if and only if `status` is `ok`.
  std::optional<int> dimension{};       ///< Over the algebraic closure, -1 when empty; absent if only bounded.
  std::optional<std::string> degree{};  ///< In decimal, since it can pass 2^64. At dimension 0, the solutions counted
                                        ///< with multiplicity.
  Certainty certainty = Certainty::proved;
  /// `dimension` variables that can be chosen freely almost everywhere, where they were found at no extra cost.
  std::vector<std::string> free_variables{};
  std::optional<std::uint64_t> cells{};
  double seconds = 0;
  std::optional<Bounds> bounds{};  ///< What was known when the call stopped, if `status` is not `ok`.
  std::uint64_t seed = 0;
};

DimensionResult dimension(const System& system, const DimensionOptions& options = {});

/// A dimension test on a set that grows by one polynomial at a time. The `difzt` methods extend their last basis.
class IncrementalTest {
 public:
  explicit IncrementalTest(std::vector<std::string> variables, DimensionOptions options = {},
                           std::uint64_t characteristic = 0);
  IncrementalTest(const IncrementalTest& other);
  IncrementalTest& operator=(const IncrementalTest& other);
  ~IncrementalTest();

  /// Adds one polynomial or equation, and tests the set so far. Limits, time and cells are those of this step alone.
  /// After an `Error` or a limit, the set is as it was before.
  DimensionResult add(std::string_view polynomial);

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

enum class Order { lex, deglex, grevlex };

struct BasisOptions {
  Order order = Order::grevlex;
  /// Variables to eliminate: the result is then the basis of the ideal's part that is free of them.
  std::vector<std::string> eliminate{};
  bool prove = false;  ///< Give a proved answer or none.
  Resources resources{};
};

struct BasisResult {
  Status status = Status::ok;
  std::vector<std::string> basis{};  ///< Reduced and monic, by rising leading term. Empty for the zero ideal.
  Certainty certainty = Certainty::proved;
  double seconds = 0;
  std::uint64_t seed = 0;
};

/// The reduced Gröbner basis.
BasisResult basis(const System& system, const BasisOptions& options = {});

struct NormalizeOptions {
  std::string variable{};  ///< The main variable; if empty, the first.
  Resources resources{};
};

struct NormalizeResult {
  Status status = Status::ok;
  std::string variable{};                   ///< The main variable.
  std::vector<std::string> substitution{};  ///< What stands in the place of each variable, such as "x+y" for y.
  std::vector<std::string> polynomials{};   ///< All of them after the substitution, in order.
  /// The index of the polynomial that is now normalized. Absent if all are constants.
  std::optional<std::size_t> normalized{};
  double seconds = 0;
};

/// An invertible linear change of variables after which one polynomial has its total degree in the main variable, and
/// so a constant leading coefficient. Throws `Error` if GF(p) is too small to have one.
NormalizeResult normalize(const System& system, const NormalizeOptions& options = {});

struct ResultantOptions {
  Resources resources{};
  bool subresultants = false;  ///< Give the principal subresultant coefficients too.
};

struct ResultantResult {
  Status status = Status::ok;
  std::string resultant{};  ///< Empty unless `status` is `ok`.
  double seconds = 0;
  /// If asked for, psc_k for each k below the smaller degree. The first is the resultant.
  std::vector<std::string> subresultants{};
};

/// The resultant, in `variable`, of the system's first and second polynomial.
ResultantResult resultant(const System& system, std::string_view variable, const ResultantOptions& options = {});

enum class ProjectionOperator {
  proj_star,  ///< Leaves out what matters at only finitely many points (Kredel 1985, K.1.2).
  proj        ///< Collins' operator in full.
};

struct ProjectionOptions {
  ProjectionOperator projection = ProjectionOperator::proj_star;
  /// "auto" and "difzt" are exact. "pfzt" and "pfzt-boege" may keep more polynomials.
  std::string test = "auto";
  std::optional<std::size_t> levels{};  ///< Eliminate at most this many variables; the last one always stays.
  Resources resources{};
};

/// Distinct irreducible polynomials over Z.
struct ProjectionLevel {
  std::string eliminated{};
  std::vector<std::string> polynomials{};
  /// For each polynomial, all that it is a factor of, such as "psc0(p1,p3)", where p1 is the first of the level before.
  std::vector<std::vector<std::string>> origins{};
};

struct ProjectionResult {
  Status status = Status::ok;
  ProjectionLevel input{};                ///< The factors of the system's polynomials, with nothing eliminated.
  std::vector<ProjectionLevel> levels{};  ///< After a limit, those that were finished.
  double seconds = 0;
};

/// The projection phase of a cylindrical algebraic decomposition, over Q. The first variable is eliminated first.
ProjectionResult project(const System& system, const ProjectionOptions& options = {});

}  // namespace idealdim
