/** Each language's folder has one JSON file for each of these. */
interface Areas {
  accuracy: typeof import("./en/accuracy.json");
  actions: typeof import("./en/actions.json");
  api: typeof import("./en/api.json");
  benchmarks: typeof import("./en/benchmarks.json");
  chart: typeof import("./en/chart.json");
  compare: typeof import("./en/compare.json");
  controls: typeof import("./en/controls.json");
  converter: typeof import("./en/converter.json");
  country: typeof import("./en/country.json");
  data: typeof import("./en/data.json");
  flags: typeof import("./en/flags.json");
  layout: typeof import("./en/layout.json");
  method: typeof import("./en/method.json");
  moment: typeof import("./en/moment.json");
  monitor: typeof import("./en/monitor.json");
  overview: typeof import("./en/overview.json");
  places: typeof import("./en/places.json");
  rate: typeof import("./en/rate.json");
  signals: typeof import("./en/signals.json");
  site: typeof import("./en/site.json");
  status: typeof import("./en/status.json");
  workings: typeof import("./en/workings.json");
}

type Leaves<Tree> = {
  [Name in keyof Tree & string]: Tree[Name] extends string ? Name : `${Name}.${Leaves<Tree[Name]>}`;
}[keyof Tree & string];

export type MessageArea = keyof Areas;

/** A message's file and its path in that file, such as `rate.legNotes.par`. */
export type MessageKey = Leaves<Areas>;
