import type accuracy from "./en/accuracy.json";
import type actions from "./en/actions.json";
import type api from "./en/api.json";
import type benchmarks from "./en/benchmarks.json";
import type chart from "./en/chart.json";
import type compare from "./en/compare.json";
import type controls from "./en/controls.json";
import type converter from "./en/converter.json";
import type country from "./en/country.json";
import type data from "./en/data.json";
import type flags from "./en/flags.json";
import type layout from "./en/layout.json";
import type method from "./en/method.json";
import type moment from "./en/moment.json";
import type monitor from "./en/monitor.json";
import type overview from "./en/overview.json";
import type places from "./en/places.json";
import type rate from "./en/rate.json";
import type signals from "./en/signals.json";
import type site from "./en/site.json";
import type status from "./en/status.json";
import type workings from "./en/workings.json";

/** Each language's folder has one JSON file for each of these. */
interface Areas {
  accuracy: typeof accuracy;
  actions: typeof actions;
  api: typeof api;
  benchmarks: typeof benchmarks;
  chart: typeof chart;
  compare: typeof compare;
  controls: typeof controls;
  converter: typeof converter;
  country: typeof country;
  data: typeof data;
  flags: typeof flags;
  layout: typeof layout;
  method: typeof method;
  moment: typeof moment;
  monitor: typeof monitor;
  overview: typeof overview;
  places: typeof places;
  rate: typeof rate;
  signals: typeof signals;
  site: typeof site;
  status: typeof status;
  workings: typeof workings;
}

type Leaves<Tree> = {
  [Name in keyof Tree & string]: Tree[Name] extends string ? Name : `${Name}.${Leaves<Tree[Name]>}`;
}[keyof Tree & string];

export type MessageArea = keyof Areas;

/** A file's name and the way to a message in it, such as `rate.legNotes.par`. */
export type MessageKey = Leaves<Areas>;
