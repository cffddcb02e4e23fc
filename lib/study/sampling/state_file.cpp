#include "study/sampling/state_file.hpp"

#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <charconv>

#include "files/error_place.hpp"
#include "hypocert/detail/plain_locale.hpp"
#include "hypocert/error.hpp"

namespace hypocert {
namespace {

constexpr std::string_view state_magic = "hypocert-study ";
constexpr std::uint64_t state_version = 1;
constexpr std::size_t checksum_width = 17;

/// 0 for text that is no count.
std::uint64_t count_or_zero(std::string_view text) {
  std::uint64_t count = 0;
  const char* end = text.data() + text.size();
  return std::from_chars(text.data(), end, count).ptr == end ? count : 0;
}

/// FNV-1a, and a space.
std::string checksum_of(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return fmt::format("{:016x} ", hash);
}

std::string sealed_line(const detail::Record& record) {
  const std::string text = record.dump(-1, ' ', false, detail::Record::error_handler_t::replace);
  return checksum_of(text) + text + '\n';
}

/// Discarded if the line is unfinished or damaged.
detail::Record read_sealed_line(std::istream& in) {
  std::string line;
  const bool whole = std::getline(in, line) && !in.eof() && line.size() > checksum_width;
  const std::string_view text = whole ? std::string_view(line).substr(checksum_width) : "";
  const detail::PlainLocale locale;
  return detail::Record::parse(line.starts_with(checksum_of(text)) ? text : "", nullptr, false);
}

detail::Record settings_of(detail::Record plan) {
  plan.erase("reading");
  return plan;
}

/// Whether the file holds less than this header and nothing else, as after a kill at the very start.
bool is_torn_header(const std::filesystem::path& path, const std::string& header) {
  const std::uintmax_t size = std::filesystem::file_size(path);
  if (size >= header.size()) return false;
  std::string text(size, '\0');
  std::ifstream(path, std::ios::binary).read(text.data(), std::ssize(text));
  return header.starts_with(text);
}

}  // namespace

Shard Shard::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  const Shard shard{count_or_zero(text.substr(0, slash)),
                    slash == std::string_view::npos ? 0 : count_or_zero(text.substr(slash + 1))};
  if (shard.number < 1 || shard.number > shard.count || shard.count > max_count) {
    throw InputError(fmt::format("expected a shard I/N with 1 <= I <= N <= {}", max_count));
  }
  return shard;
}

namespace detail {

void DoneItems::add(std::uint64_t item) {
  if (item >= items_ || item % shard_.count != shard_.number - 1) throw InputError("its item is not of this shard");
  if (contains(item)) throw InputError("its item appears twice");
  later_.insert(item);
  while (later_.erase(gap_) > 0) gap_ += shard_.count;
}

StateReader::StateReader(const std::filesystem::path& path) : path_(path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) reject(error ? error.message() : "not a regular file");
  in_.open(path, std::ios::binary);
  if (!in_) reject("cannot read the file");
  std::array<char, 64> buffer{};
  in_.getline(buffer.data(), buffer.size());
  std::string_view line = buffer.data();
  if (!line.starts_with(state_magic)) reject("not the state file of a study");
  line.remove_prefix(state_magic.size());
  const std::size_t space = line.find(' ');
  const std::uint64_t version = count_or_zero(line.substr(0, space));
  if (version > state_version) {
    reject(fmt::format("format version {} is newer than {}, which this hypocert reads", version, state_version));
  }
  plan_ = read_sealed_line(in_);
  if (version == 0 || !plan_.is_object()) reject("the header is damaged");
  shard_ = with_place([&] { return path.string() + ": line 1"; }, [&] { return Shard::parse(line.substr(space + 1)); });
}

void StateReader::reject(const std::string& cause) const { throw InputError(path_.string() + ": " + cause); }

void StateReader::require_plan(const Record& plan, const std::string& owner) const {
  const Record settings = settings_of(plan);
  if (settings == settings_of(plan_)) return;
  std::string key = "study";
  for (const auto& item : settings.items()) {
    if (plan_.value(key, Record()) != plan.value(key, Record())) break;
    key = item.key();
  }
  reject(fmt::format("belongs to another study than {}: they differ in '{}'", owner, key));
}

std::uintmax_t StateReader::read_records(DoneItems& done, const RecordSink& sink) {
  for (std::uint64_t line = 3;; ++line) {
    const auto length = static_cast<std::uintmax_t>(in_.tellg());
    const Record record = read_sealed_line(in_);
    if (in_.bad()) reject("cannot read the file");
    if (record.is_discarded() && in_.peek() == EOF) return length;
    if (record.is_discarded()) reject(fmt::format("line {} is damaged; delete it to compute its item again", line));
    try {
      done.add(record.at(0));
      sink(record.at(0), record.at(1));
    } catch (const InputError& error) {
      reject(fmt::format("line {}: {}", line, error.what()));
    } catch (const Record::exception&) {
      reject(fmt::format("line {} is no record of this study", line));
    }
  }
}

StateWriter::StateWriter(const std::filesystem::path& path, const Record& plan, Shard shard, DoneItems& done,
                         const RecordSink& sink)
    : path_(path) {
  if (std::filesystem::exists(path) && !std::filesystem::is_regular_file(path)) {
    throw InputError(path.string() + ": not a regular file");
  }
  file_.reset(std::fopen(path.c_str(), "abe"));
  require(file_ != nullptr);
  // Some cluster file systems have no locks, which is no reason to stop.
  if (flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(path.string() + ": another run is writing this state file");
  }
  const std::string first_line = fmt::format("{}{} {}/{}\n", state_magic, state_version, shard.number, shard.count);
  const std::string header = first_line + sealed_line(plan);
  if (is_torn_header(path, header) || is_torn_header(path, first_line + sealed_line(settings_of(plan)))) {
    require(ftruncate(fileno(file_.get()), 0) == 0);
    write(header);
    return;
  }
  StateReader reader(path);
  reader.require_plan(plan, "this run");
  if (reader.shard() != shard) {
    reader.reject(fmt::format("holds shard {}/{}, not {}/{}", reader.shard().number, reader.shard().count, shard.number,
                              shard.count));
  }
  require(ftruncate(fileno(file_.get()), static_cast<off_t>(reader.read_records(done, sink))) == 0);
}

void StateWriter::append(std::uint64_t item, const Record& record) {
  write(sealed_line(Record::array({item, record})));
  if (std::chrono::steady_clock::now() - synchronised_ > std::chrono::seconds(5)) synchronise();
}

void StateWriter::synchronise() {
  require(fsync(fileno(file_.get())) == 0);
  synchronised_ = std::chrono::steady_clock::now();
}

void StateWriter::write(const std::string& text) {
  require(std::fwrite(text.data(), 1, text.size(), file_.get()) == text.size() && std::fflush(file_.get()) == 0);
}

void StateWriter::require(bool success) const {
  if (success) return;
  throw InputError(
      fmt::format("{}: cannot write the file: {}", path_.string(), std::generic_category().message(errno)));
}

}  // namespace detail
}  // namespace hypocert
