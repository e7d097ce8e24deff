// For the type checker: the data from the server that several scripts read.

/** What layouts/parts/page.py says about a page. */
interface PageInfo {
  path: string;
  kind: string;
  /** Whether the page is redrawn only when a slider is released. */
  slow: boolean;
  /** The sliders that are not behind "More sliders". */
  sliders: string[];
  /** Whether the switch of formulas is shown. */
  formulas: boolean;
  /** Whether the panel of sliders starts folded on a small screen. */
  folded: boolean;
  /** A lesson's step. */
  step: string;
  /** How a lesson is shown: "slides", "phone", or "" for an ordinary page. */
  manner: string;
}

/** A simulated run of the queue, from geowv/figures/runs.py. */
interface Run {
  /** One character for each slot, whose bits are the slot's events. */
  slots: string;
  /** The longest queue that an arrival joins, on vacation and when busy, if arrivals see it. */
  thresholds: number[] | null;
  level: string;
}

/** A Plotly figure, as far as geowv/charts/plotly_figure.py makes use of Plotly. */
interface Figure {
  data: Trace[];
  layout: Layout;
}

interface Layout {
  width: number;
  height: number;
  margin: { l: number; r: number; t: number; b: number };
  xaxis: Axis;
  yaxis: Axis;
  annotations?: Annotation[];
  shapes?: LegendShape[];
  /** The blank figure that a page starts with has none. */
  meta?: {
    /** For each marker that can be dragged: a slider's name and value for each of its axes. */
    handles: [name: string, value: number][][];
    /** The look's serial and the link that the figure was drawn for. */
    stamp?: string;
    run?: Run;
    trails?: TrailMarker[];
  };
}

/** A `Trail` of geowv/charts/chart.py, with its colour in CSS. */
interface TrailMarker {
  name: string;
  curve: string;
  x: number;
  y: number;
  colour: string;
}

interface Axis {
  range: number[];
  visible?: boolean;
  title: { text: string; font: Font };
  tickvals: number[];
  ticktext: string[];
  tickfont: Font;
  showgrid?: boolean;
  gridcolor: string;
  zerolinecolor: string;
}

interface Font {
  size: number;
  color: string;
  weight?: number;
  shadow?: string;
}

interface Annotation {
  text: string;
  font: Font;
  xanchor?: string;
  xshift: number;
}

/** An entry of the legend. Its pixels count right and up from the top left of the axes. */
interface LegendShape {
  x0: number;
  x1: number;
  y0: number;
  line: LineStyle;
  label: { text: string; font: Font; padding: number };
}

interface LineStyle {
  color: string;
  width: number;
  dash?: string;
  shape?: string;
}

/** One value for all points, or one for each. */
type PerPoint<T> = T | T[];

type Trace = ScatterTrace | BarTrace | HeatTrace;

/** A line, a filled area, or points with markers or texts. A null in `y` is a gap. */
interface ScatterTrace {
  type?: "scatter";
  name: string;
  mode: string;
  x: number[];
  y: (number | null)[];
  line: LineStyle;
  fillcolor: string;
  marker?: Marker;
  error_y?: { array: number[]; width: number; color: string };
  text: string[];
  textfont: Omit<Font, "color"> & { color: PerPoint<string> };
  hovertemplate?: string;
  hovertext?: string[];
  /** Numbers for the hover text. */
  customdata?: number[];
}

interface Marker {
  size: number;
  symbol: PerPoint<string>;
  color: PerPoint<string>;
  line: { color: PerPoint<string>; width: number };
}

interface BarTrace {
  type: "bar";
  name: string;
  x: number[];
  y: number[];
  marker: { color: string };
  hovertemplate?: string;
}

interface HeatTrace {
  type: "heatmap";
  name: string;
  x: number[];
  y: number[];
  z: (number | null)[][];
  /** The name of each cell's category. */
  text?: string[][];
  hovertemplate?: string;
  zmin: number;
  zmax: number;
  colorscale: [share: number, colour: string][];
}
