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

// ---- Systems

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

// ---- Limits and outcomes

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

// ---- Dimension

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

// ---- Gröbner bases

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

// ---- Resultants and projection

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

// ---- Solutions

struct SolveOptions {
  /// From 1 to 1,000,000. Each error is at most 10^-digits, both absolutely and relative to its coordinate.
  std::uint64_t digits = 15;
  bool real = false;   ///< List only the real solutions.
  bool prove = false;  ///< Give a proved answer or none.
  Resources resources{};
};

/// A number within `radius` of `re` + i * `im`. Each is exact as written, such as "-1/3", "1.4142" or "2.5e-30".
struct Coordinate {
  std::string re{};
  std::string im = "0";
  std::string radius = "0";
};

/// The enclosures of two listed solutions never meet.
struct Solution {
  std::vector<Coordinate> coordinates{};  ///< One for each variable.
  std::uint64_t multiplicity = 1;
  bool real = false;      ///< If so, each coordinate is on the real line. Never over GF(p).
  bool rational = false;  ///< All coordinates are in the system's field, and are given exactly.
};

struct SolveResult {
  Status status = Status::ok;
  std::optional<int> dimension{};  ///< Present if `status` is `ok`. If it is positive, nothing is counted or listed.
  std::optional<std::uint64_t> distinct{};           ///< Over the algebraic closure.
  std::optional<std::uint64_t> with_multiplicity{};  ///< The same.
  std::optional<std::uint64_t> real{};               ///< Distinct ones. Absent over GF(p).
  std::vector<Solution> solutions{};                 ///< The real ones first. Over GF(p), those in GF(p).
  Certainty certainty = Certainty::proved;
  double seconds = 0;
  std::uint64_t seed = 0;
};

/// Counts and lists the solutions. Throws `Error` if they are finitely many but over a million.
SolveResult solve(const System& system, const SolveOptions& options = {});

// ---- Residue classes

struct ReduceOptions {
  Order order = Order::grevlex;
  bool division = true;     ///< Divide by the system's polynomials as they are.
  bool normal_form = true;  ///< Find the normal form and decide membership, which takes a Gröbner basis.
  bool prove = false;       ///< Give a proved answer or none.
  Resources resources{};
};

/// What was not asked for is absent.
struct Reduction {
  std::string polynomial{};  ///< Expanded.
  /// One for each of the system's polynomials. Their products and the remainder add up to `polynomial`.
  std::optional<std::vector<std::string>> quotients{};
  std::optional<std::string> remainder{};
  std::optional<std::string> normal_form{};
  std::optional<bool> member{};  ///< Whether the ideal holds `polynomial`.
};

struct ReduceResult {
  Status status = Status::ok;
  std::vector<Reduction> reductions{};
  Certainty certainty = Certainty::proved;
  double seconds = 0;
  std::uint64_t seed = 0;
};

/// Reduces each of `polynomials` by `system`. A text may hold several, as a system's does.
ReduceResult reduce(const System& system, const std::vector<std::string>& polynomials,
                    const ReduceOptions& options = {});

struct QuotientOptions {
  Order order = Order::grevlex;
  /// "auto", or a form of Buchberger's algorithm (1965): "sweep" is his first, and "pairs" his second.
  std::string method = "auto";
  bool table = true;   ///< Give the multiplication table.
  bool prove = false;  ///< Give a proved answer or none.
  Resources resources{};
};

struct QuotientResult {
  Status status = Status::ok;
  std::vector<std::string> monomials{};  ///< The standard monomials, rising. None for the unit ideal.
  /// `table[i][j]` is the normal form of `monomials[i]` times `monomials[j]`.
  std::vector<std::vector<std::string>> table{};
  Certainty certainty = Certainty::proved;
  double seconds = 0;
  std::uint64_t seed = 0;
};

/// The residue class ring. Throws `Error` if the system has infinitely many solutions, or the answer is too large.
QuotientResult quotient(const System& system, const QuotientOptions& options = {});

struct HilbertOptions {
  /// The last t to give values for. If absent, it is `polynomial_from` + 1, but at least 10 and at most 100.
  std::optional<std::uint64_t> up_to{};
  bool prove = false;  ///< Give a proved answer or none.
  Resources resources{};
};

/// It counts the standard monomials of a graded order. Numbers are in decimal, and polynomials are in t.
struct HilbertResult {
  Status status = Status::ok;
  std::vector<std::string> affine{};  ///< Those of degree at most t, from t = 0.
  std::vector<std::string> graded{};  ///< Those of degree t.
  std::string numerator{};            ///< Over (1-t)^n, for n variables, it is the series of `graded`.
  std::string series{};               ///< That fraction, in lowest terms unless it would be very long.
  std::string affine_polynomial{};
  std::string graded_polynomial{};
  std::uint64_t polynomial_from = 0;  ///< The least t from which on both polynomials give their function.
  int dimension = -1;
  std::string degree{};
  Certainty certainty = Certainty::proved;
  double seconds = 0;
  std::uint64_t seed = 0;
};

/// The Hilbert function, series and polynomial.
HilbertResult hilbert(const System& system, const HilbertOptions& options = {});

struct RecurrenceOptions {
  std::vector<std::string> terms{};    ///< Those to find, such as "3,1", "w(10^18)" or "0..9".
  std::vector<std::string> initial{};  ///< Such as "w(1,2)=1" and "w(*,*)=0", or a number for each free term.
  Order order = Order::grevlex;        ///< It decides which terms are free.
  bool prove = false;                  ///< Give a proved answer or none.
  ReadOptions reading{};
  Resources resources{};
};

struct RecurrenceTerm {
  std::vector<std::string> index{};    ///< In decimal.
  std::string form{};                  ///< In the free terms that have no value, such as "1/3*w(1,2)-w(0,0)+5".
  std::optional<std::string> value{};  ///< Present if `form` is a number.
};

struct RecurrenceResult {
  Status status = Status::ok;
  std::string sequence{};                ///< Its name.
  std::vector<std::string> variables{};  ///< One for each index.
  std::uint64_t characteristic = 0;
  std::optional<std::string> free_count{};  ///< The number of free terms, in decimal; absent if infinite.
  std::vector<std::string> free_ranges{};   ///< They, in disjoint sets such as "w(0..4,2..)".
  /// Their indices, rising in the term order; absent if there are more than 100,000.
  std::optional<std::vector<std::vector<std::string>>> free{};
  std::vector<RecurrenceTerm> terms{};
  Certainty certainty = Certainty::proved;
  double seconds = 0;
  std::uint64_t seed = 0;
};

/// Solves homogeneous linear difference equations with constant coefficients, for indices from 0 on. `equations` is
/// like "f(n+2) = f(n+1) + f(n)", or else a system, in which x^i*y^j stands for the shift by (i,j).
RecurrenceResult recurrence(std::string_view equations, const RecurrenceOptions& options = {});

// ---- Modules

/// Vectors of polynomials, in a free module that may be graded.
struct Vectors {
  std::vector<std::string> variables{};
  std::uint64_t characteristic = 0;
  std::size_t rank = 0;
  /// If the vectors are homogeneous: the rows of the matrix whose columns are the variables' degrees. Else empty.
  std::vector<std::vector<std::int64_t>> grading{};
  std::vector<std::vector<std::int64_t>> shifts{};  ///< With a grading, the degree of each component.
  std::vector<std::vector<std::string>> vectors{};  ///< Each has `rank` entries.
};

struct SyzygiesOptions {
  /// Such as "1,1,1; 0,1,2" and "0,0; 2,1". They replace the lines "grading:" and "shifts:" of a text. If either is
  /// given anywhere, the input must be homogeneous.
  std::string grading{};
  std::string shifts{};
  ReadOptions reading{};  ///< For a text.
  Resources resources{};
};

struct SyzygiesResult {
  Status status = Status::ok;
  Vectors syzygies{};  ///< They generate all syzygies, which is always proved.
  /// For homogeneous input they do so minimally, and this tells how sure that is. Else absent.
  std::optional<Certainty> minimality{};
  double seconds = 0;
  std::uint64_t seed = 0;
};

/// The relations among the polynomials: each has one entry for each of them.
SyzygiesResult syzygies(const System& system, const SyzygiesOptions& options = {});
/// The same for a text with vectors, or with a system in any format.
SyzygiesResult syzygies(std::string_view text, const SyzygiesOptions& options = {});

struct ModuleOptions {
  Order order = Order::grevlex;
  bool position_first = false;  ///< Compare components before terms. The first component is the largest.
  std::string grading{};        ///< As in `SyzygiesOptions`.
  std::string shifts{};
  /// The pairs to treat in a graded module: "minimal", or all that the rules of "gebauer-moeller" leave.
  std::string pairs = "minimal";
  ReadOptions reading{};
  Resources resources{};
};

struct ModuleResult {
  Status status = Status::ok;
  Vectors basis{};  ///< Reduced and monic, by rising leading term. Always proved.
  /// With a grading: those of the input vectors that generate minimally, and their indices.
  std::vector<std::vector<std::string>> minimal_generators{};
  std::vector<std::size_t> minimal_indices{};
  std::uint64_t pairs = 0;          ///< The critical pairs that were kept.
  std::uint64_t coprime_pairs = 0;  ///< Those of them that needed no reduction, which happens in rank 1 only.
  double seconds = 0;
};

/// The Gröbner basis of the module that the vectors in `text` generate. A system in any format gives a module of
/// rank 1.
ModuleResult module_basis(std::string_view text, const ModuleOptions& options = {});

// ---- Points and parametrisations

struct PointsOptions {
  Order order = Order::grevlex;
  bool projective = false;  ///< The rows are homogeneous coordinates.
  bool hermite = false;     ///< The last column has the orders of vanishing. One that is headed "order" always has.
  ReadOptions reading{};
  Resources resources{};
};

struct PointsResult {
  Status status = Status::ok;
  std::vector<std::string> variables{};
  std::vector<std::string> basis{};  ///< Reduced and monic, by rising leading term. It is always proved.
  std::size_t points = 0;            ///< The distinct ones.
  std::size_t degree = 0;            ///< Of the ideal: the points counted with multiplicity.
  double seconds = 0;
};

/// The ideal of the polynomials that vanish at the points of `table`, a CSV text with one point in each row.
PointsResult points(std::string_view table, const PointsOptions& options = {});

struct ImplicitizeOptions {
  Order order = Order::grevlex;
  bool prove = false;  ///< Give a proved answer or none.
  ReadOptions reading{};
  Resources resources{};
};

struct ImplicitizeResult {
  Status status = Status::ok;
  std::vector<std::string> variables{};  ///< The coordinates.
  std::vector<std::string> parameters{};
  std::uint64_t characteristic = 0;
  std::vector<std::string> basis{};  ///< Reduced and monic, by rising leading term. Empty for the zero ideal.
  Certainty certainty = Certainty::proved;
  double seconds = 0;
  std::uint64_t seed = 0;
};

/// The ideal of all relations among polynomials or rational functions, given as in "x = t^2, y = 1/t". Without names
/// they are y1, y2, and so on.
ImplicitizeResult implicitize(std::string_view parametrisation, const ImplicitizeOptions& options = {});

// ---- The polynomial calculus, in variables that are 0 or 1

struct RefuteOptions {
  /// The d of V_d, the space of all that has a derivation of degree d. If absent, the least that derives the goal.
  std::optional<std::uint64_t> degree{};
  std::string goal = "1";  ///< A polynomial or an equation.
  bool basis = false;      ///< List the basis of V_d.
  bool proof = false;      ///< Write the derivation of the goal.
  ReadOptions reading{};
  Resources resources{};
};

struct RefuteResult {
  Status status = Status::ok;
  std::vector<std::string> variables{};
  std::uint64_t characteristic = 0;
  std::vector<std::string> warnings{};  ///< On faults of a DIMACS file that were tolerated.
  std::string goal{};                   ///< Expanded. Empty if a limit ended the reading.
  /// The d of all that follows. Absent after a limit, or if a search has shown that no degree derives the goal.
  std::optional<std::uint64_t> degree{};
  std::optional<std::uint64_t> least_degree{};  ///< Of a derivation of the goal. Present if the goal is in V_d.
  bool refuted = false;                         ///< Whether 1 is in V_d.
  std::optional<bool> satisfiable{};            ///< Whether the axioms have a solution, where that has become known.
  std::string space_dimension{};                ///< Of V_d, in decimal.
  std::size_t axioms_left_out = 0;              ///< Those of a degree above d.
  std::vector<std::string> basis{};             ///< In reduced echelon form for grevlex, by rising leading term.
  std::string proof{};                          ///< The text of a file for `check`. Empty if the goal is not in V_d.
  double seconds = 0;
};

/// Derives the goal from `axioms`, which is the text of a DIMACS CNF file or of a system, as from `format_system`.
/// Every answer is exact.
RefuteResult refute(std::string_view axioms, const RefuteOptions& options = {});

struct CheckOptions {
  std::string name{};  ///< What messages call the proof.
  /// The text that `refute` was given. If absent, the axioms that the proof states are taken on trust.
  std::optional<std::string> system{};
  /// What must be derived. If absent, 1 when there is a `system`, and otherwise what the proof states.
  std::optional<std::string> goal{};
  std::optional<std::uint64_t> degree{};  ///< The most that the proof may need.
  /// For `system`. The proof must be over its field. A refutation of clauses may be over any, unless one is given here.
  ReadOptions reading{};
  Resources resources{};
};

struct CheckResult {
  Status status = Status::ok;
  bool accepted = false;
  std::size_t line = 0;  ///< Of the text, where a rejected proof first fails.
  std::string cause{};   ///< Why it fails there.
  // What the proof states. All are empty if its syntax is faulty.
  std::vector<std::string> variables{};
  std::uint64_t characteristic = 0;
  std::vector<std::string> axioms{};
  std::string goal{};
  std::uint64_t degree = 0;             ///< What an accepted proof needs.
  std::vector<std::string> warnings{};  ///< On faults of a DIMACS file that were tolerated.
  double seconds = 0;
};

/// Verifies a proof that `refute` or anyone else has written. Throws `Error` if the text does not begin as a proof
/// of a known version, or if `system` or `goal` cannot be read.
CheckResult check(std::string_view proof, const CheckOptions& options = {});

}  // namespace idealdim
