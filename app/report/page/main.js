// Builds the page from the embedded data: {version, metric_info, runs, sweeps}.

function pageFor({runs, sweeps}) {
  if (sweeps.length > 0) return sweepPage(new Study(sweeps));
  return runs.length === 1 ? runPage(runs[0]) : comparisonPage(runs);
}

const report = JSON.parse(document.getElementById('data').textContent);
learnNames(report);
document
  .querySelector('main')
  .replaceChildren(
    ...pageFor(report).filter(Boolean),
    element('footer', {}, `Made by rewire ${report.version}. Charts by Vega (BSD licence).`),
  );
