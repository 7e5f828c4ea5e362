// What the charts of a sweep are made from.

interface Setting {
  values: Map<string, string>;
  runs: number;
  stopped_at_split?: number;
  has_liars?: boolean;
  has_own_bound?: boolean;
}

/** The settings of one chart. */
interface Chosen {
  settings: Setting[];
  /** The keys whose values tell its lines apart. */
  by: string[];
  /** The keys that have one value in it. */
  fixed: string[];
  /** The settings of all charts of the same [[sweep.figure]]. */
  peers?: Setting[];
  /** The settings of all plots that share its legend. */
  kin?: Setting[];
}

/** A [[sweep.figure]], or what the controls have chosen. */
interface SweepView {
  kind?: string;
  title?: string;
  x: string;
  y: string;
  more_y?: string[];
  panels?: string;
  log_x?: boolean;
  log_y?: boolean;
  statistic?: string;
}

interface Caveat {
  mark: string;
  meaning: string;
}

interface Estimate {
  y: number;
  low: number;
  high: number;
  n: number;
  censored: number;
  caveat?: Caveat;
}
