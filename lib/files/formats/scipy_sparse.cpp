#include "files/formats/scipy_sparse.hpp"

#include "files/formats/npy_array.hpp"
#include "files/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

class ScipySparse {
 public:
  ScipySparse(std::function<std::string(const std::string&)> member, const std::string& name)
      : member_(std::move(member)), name_(name), bytes_(member_("data")), data_(bytes_, name) {}

  ExactMatrix read() && {
    const std::string format = NpyArray(member_("format"), name_).text();
    const std::vector<Index> shape = integers("shape");
    require(shape.size() == 2, "its shape is not that of a matrix");
    const ExactMatrix zero(shape[0], shape[1]);
    rows_ = zero.rows();
    cols_ = zero.cols();
    count_ = data_.checked_size();
    if (format == "coo") {
      read_coordinates();
    } else if (format == "dia") {
      read_diagonals();
    } else {
      require(is_one_of(format, {"csr", "csc", "bsr"}), "its sparse format is unknown");
      read_compressed(format == "csc", format == "bsr");
    }
    add_duplicates_as_scipy(entries_, data_.stored_type(), name_);
    return {rows_, cols_, std::move(entries_)};
  }

 private:
  void read_coordinates() {
    const std::vector<Index> rows = integers("row");
    const std::vector<Index> cols = integers("col");
    require(std::ssize(rows) == count_ && std::ssize(cols) == count_, "its indices and entries differ in number");
    for (Index k = 0; k < count_; ++k) add(k, rows[k], cols[k]);
  }

  void read_diagonals() {
    const std::vector<Index> offsets = integers("offsets");
    require(data_.shape().size() == 2 && data_.shape()[0] == std::ssize(offsets), "its offsets do not fit its entries");
    const Index length = data_.shape()[1];
    for (Index k = 0; k < count_; ++k) {
      const Index j = k % length;
      const Index i = j - offsets[k / length];
      if (i >= 0 && i < rows_ && j < cols_) add(k, i, j);
    }
  }

  void read_compressed(bool by_columns, bool blocks) {
    require(data_.shape().size() == (blocks ? 3 : 1), "its entries have the wrong shape");
    const Index height = blocks ? data_.shape()[1] : 1;
    const Index width = blocks ? data_.shape()[2] : 1;
    const std::vector<Index> starts = integers("indptr");
    const std::vector<Index> indices = integers("indices");
    require(height > 0 && width > 0 && std::ssize(starts) == (by_columns ? cols_ : rows_) / height + 1 &&
                starts[0] == 0 && std::ranges::is_sorted(starts),
            "indptr does not fit its size");
    require(starts.back() <= std::min(std::ssize(indices), data_.shape()[0]),
            "it has fewer entries than indptr promises");
    for (Index outer = 0; outer + 1 < std::ssize(starts); ++outer) {
      for (Index k = starts[outer] * height * width; k < starts[outer + 1] * height * width; ++k) {
        const Index inner = std::clamp<Index>(indices[k / (height * width)], -1, ExactMatrix::max_size);
        const Index i = outer * height + k / width % height;
        const Index j = inner * width + k % width;
        add(k, by_columns ? j : i, by_columns ? i : j);
      }
    }
  }

  void add(Index k, Index i, Index j) {
    require(i >= 0 && i < rows_ && j >= 0 && j < cols_, "an index lies outside the matrix");
    Exact value = data_.value(k, i, j);
    if (!is_zero(value)) entries_.push_back({i, j, std::move(value)});
  }

  std::vector<Index> integers(const std::string& key) const {
    return NpyArray(member_(key), key + " of " + name_).integers();
  }

  void require(bool holds, const char* cause) const {
    if (!holds) throw InputError(name_ + " is damaged: " + cause);
  }

  std::function<std::string(const std::string&)> member_;
  std::string name_;
  std::string bytes_;
  NpyArray data_;
  Index rows_ = 0;
  Index cols_ = 0;
  Index count_ = 0;
  std::vector<ExactMatrix::Triplet> entries_;
};

}  // namespace

ExactMatrix scipy_sparse_matrix(const std::function<std::string(const std::string&)>& member, const std::string& name) {
  return ScipySparse(member, name).read();
}

}  // namespace hypocert::detail
