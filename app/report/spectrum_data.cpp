#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "analysis/spectrum.hpp"
#include "formats/text/csv.hpp"
#include "moments.hpp"
#include "page_data.hpp"
#include "run/results/result_folder.hpp"

namespace rewire::app::report {
namespace {

constexpr std::size_t law_curve_steps = 80;

/// The histograms of several runs on one law's scale.
struct MeanFit {
  analysis::Law law;
  std::string_view name_in_file;
  std::string_view name_on_page;
  Moments scale = {};
  std::vector<Moments> density = {};
  std::vector<Moments> expected = {};
};

using MeanFits = std::array<MeanFit, 2>;

void add_spectrum_file(const std::filesystem::path& path, MeanFit& fit) {
  formats::CsvReader file(path);
  const auto number = [&file](std::string_view name) {
    return file.number(file.column(name)).value_or(no_value);
  };
  const std::size_t known_bins = fit.density.size();
  std::size_t bin = 0;
  while (file.next()) {
    if (file.row()[file.column("law")] != fit.name_in_file) continue;
    if (bin == 0) fit.scale.add(number("scale"));
    fit.density.resize(std::max(fit.density.size(), bin + 1));
    fit.expected.resize(fit.density.size());
    fit.density[bin].add(number("density"));
    fit.expected[bin++].add(number("expected"));
  }
  if (bin > 0 && known_bins > 0 && bin != known_bins) {
    throw InputError({path.string()}, "its bins are not those of the setting's other runs");
  }
}

/// The points crowd towards the edges, where both laws are steep.
Json law_curve(analysis::Law law, double degree) {
  Series x;
  Series y;
  for (std::size_t step = 0; step <= law_curve_steps; ++step) {
    x.push_back(-analysis::spectrum_edge * std::cos(std::numbers::pi * step / law_curve_steps));
    y.push_back(analysis::law_density(law, degree, x.back()));
  }
  return Json::object({{"x", formats::rounded(x)}, {"y", formats::rounded(y)}});
}

Json fit_data(const MeanFit& fit, double degree) {
  Series density;
  Series half_width;
  Series expected;
  for (std::size_t bin = 0; bin < fit.density.size(); ++bin) {
    density.push_back(fit.density[bin].mean());
    half_width.push_back(fit.density[bin].half_width());
    expected.push_back(fit.expected[bin].mean());
  }
  return Json::object({{"runs", fit.scale.count()},
                       {"scale", formats::rounded(fit.scale.mean())},
                       {"density", formats::rounded(density)},
                       {"half", formats::rounded(half_width)},
                       {"expected", formats::rounded(expected)},
                       {"distance", formats::rounded(analysis::law_distance(density, expected))},
                       {"curve", law_curve(fit.law, degree)}});
}

}  // namespace

Json spectrum_data(const std::vector<std::filesystem::path>& runs) {
  MeanFits fits = {MeanFit{analysis::Law::kesten_mckay, "kesten-mckay", "kesten_mckay"},
                   MeanFit{analysis::Law::semicircle, "semicircle", "semicircle"}};
  for (const std::filesystem::path& run : runs) {
    if (!std::filesystem::exists(run / result_file::spectrum)) continue;
    for (MeanFit& fit : fits) add_spectrum_file(run / result_file::spectrum, fit);
  }
  // Kesten–McKay's scale is √(k − 1).
  const double degree = std::pow(fits.front().scale.mean(), 2) + 1;
  std::vector<Json::Member> laws;
  for (const MeanFit& fit : fits) {
    if (!fit.density.empty()) laws.emplace_back(fit.name_on_page, fit_data(fit, degree));
  }
  if (laws.empty()) return {};
  return Json::object({{"from", -analysis::spectrum_edge},
                       {"to", analysis::spectrum_edge},
                       {"degree", formats::rounded(degree)},
                       {"laws", Json::object(laws)}});
}

}  // namespace rewire::app::report
