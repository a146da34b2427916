import { find, formatValue, html } from "../dom.js";
import type { Frame } from "../protocol.js";
import { limitsAround, numberAxis } from "./axes.js";
import type { Lane } from "./lane.js";
import { dots, drawPlot, lines } from "./plot.js";

/** A curve gets at most this many points, however long the run. */
const RESOLUTION = 400;

/** Each run's hypervolume over its evaluations. */
export class HypervolumeChart {
  private readonly curves: [evaluations: number, volume: number][][];
  private isShare = true;

  constructor(
    private readonly lanes: Lane[],
    private readonly maxEvaluations: number,
  ) {
    this.curves = lanes.map(() => []);
  }

  add({ runs, referencePoint }: Frame): void {
    this.isShare = referencePoint === undefined;
    const readings = runs.map(({ evaluations, hypervolume }, i) => {
      const curve = this.curves[i];
      const isCrowded = curve.length > 1 && evaluations - curve[curve.length - 2][0] < this.maxEvaluations / RESOLUTION;
      curve[curve.length - Number(isCrowded)] = [evaluations, hypervolume];
      const value = this.isShare ? `${(100 * hypervolume).toFixed(2)}%` : formatValue(hypervolume);
      const reading = html("span", { class: "reading" }, `${this.lanes[i].title} `, html("b", {}, value));
      reading.style.setProperty("--lane", this.lanes[i].colour);
      return reading;
    });
    find("#readings").replaceChildren(...readings);
    const corner = referencePoint?.map((value) => Number(value.toPrecision(3))).join(", ");
    find("#hypervolume-unit").textContent = this.isShare
      ? "share of the true front's"
      : corner
        ? `up to about (${corner})`
        : "";
  }

  draw(): void {
    const volumes = this.curves.flatMap((curve) => curve.map(([, volume]) => volume));
    const x = numberAxis("evaluations", 0, this.maxEvaluations);
    const y = this.isShare
      ? numberAxis("", ...limitsAround([...volumes, 1]), { format: "%" })
      : numberAxis("", ...limitsAround(volumes));
    drawPlot(find<SVGSVGElement>("#hypervolume svg"), x, y, (place) =>
      this.curves.flatMap((curve, i) => {
        const pixels = curve.map((point) => place(...point));
        const { colour } = this.lanes[i];
        return [lines("curve", [pixels], colour, 2), dots("now", pixels.slice(-1), colour, 7)];
      }),
    );
  }
}
