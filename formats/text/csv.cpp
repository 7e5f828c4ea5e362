#include "csv.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "formats/refuse.hpp"
#include "numbers.hpp"
#include "words.hpp"

namespace rewire::formats {
namespace {

/// Leading apostrophes are looked past, so that adding one can be undone.
bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  if (first == std::string_view::npos) return false;
  return std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos &&
         !parse_number(text);
}

}  // namespace

std::string csv_cell(std::string_view text) {
  const bool quoted = text.find_first_of(",;\"\t\r\n") != std::string_view::npos;
  std::string cell = quoted ? "\"" : "";
  if (looks_like_formula(text)) cell += '\'';
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  if (quoted) cell += '"';
  return cell;
}

std::string csv_row(const std::vector<std::string>& texts) {
  std::string row;
  for (const std::string& text : texts) {
    if (&text != texts.data()) row += ',';
    row += csv_cell(text);
  }
  return row + '\n';
}

CsvReader::CsvReader(std::unique_ptr<std::istream> stream, const std::string& name)
    : file_(std::move(stream)), origin_{name} {
  if (!*file_) throw InputError(origin_, "cannot open this file");
  if (!read_row()) throw InputError(origin_, "the file is empty");
  header_ = row_;
}

std::optional<std::size_t> CsvReader::find_column(std::string_view name) const {
  const auto found = std::ranges::find(header_, name);
  if (found == header_.end()) return std::nullopt;
  return found - header_.begin();
}

std::size_t CsvReader::column(std::string_view name) const {
  if (const auto found = find_column(name)) return *found;
  refuse_at({origin_.source, 1}, "there is no column \"{}\"", name);
}

bool CsvReader::next() {
  if (!read_row()) return false;
  if (row_.size() != header_.size()) {
    refuse_at(origin_, "{} where the header has {}", counted(row_.size(), "cell"), header_.size());
  }
  return true;
}

std::optional<double> CsvReader::number(std::size_t column) const {
  const std::string& cell = row_.at(column);
  if (cell.empty()) return std::nullopt;
  if (const auto parsed = parse_number(cell)) return parsed;
  refuse_at(origin_, "{} is \"{}\", not a number", header_[column], cell);
}

bool CsvReader::read_line() {
  if (std::getline(*file_, line_)) {
    ++origin_.line;
    return true;
  }
  if (file_->bad()) throw InputError(origin_, "cannot read this file");
  return false;
}

bool CsvReader::read_row() {
  if (!read_line()) return false;
  row_.clear();
  for (std::size_t position = 0; position <= line_.size();) {
    std::string& cell = row_.emplace_back();
    if (line_[position] == '"') read_quoted(position, cell);
    const std::size_t end = std::min(line_.find(',', position), line_.size());
    const bool before_crlf = end == line_.size() && end > position && line_.back() == '\r';
    cell.append(line_, position, end - position - (before_crlf ? 1 : 0));
    if (cell.starts_with('\'') && looks_like_formula(std::string_view(cell).substr(1))) {
      cell.erase(0, 1);
    }
    position = end + 1;
  }
  return true;
}

/// From the opening quotation mark to just past the closing one, which may be on a later line.
void CsvReader::read_quoted(std::size_t& position, std::string& cell) {
  for (++position;;) {
    const std::size_t quote = line_.find('"', position);
    cell.append(line_, position, quote - position);
    if (quote == std::string::npos) {
      if (!read_line()) throw InputError(origin_, "a quotation mark is never closed");
      cell += '\n';
      position = 0;
    } else if (line_[quote + 1] == '"') {
      cell += '"';
      position = quote + 2;
    } else {
      position = quote + 1;
      return;
    }
  }
}

std::string join_ids(const std::vector<std::string>& ids) {
  std::ostringstream text;
  for (const std::string& id : ids) {
    if (&id != ids.data()) text << ' ';
    if (id.empty() || id.find_first_of(" \t\r\n\v\f\"") != std::string::npos) {
      text << std::quoted(id);
    } else {
      text << id;
    }
  }
  return text.str();
}

std::vector<std::string> split_ids(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> ids;
  for (std::string id; stream >> std::quoted(id);) ids.push_back(id);
  return ids;
}

}  // namespace rewire::formats
