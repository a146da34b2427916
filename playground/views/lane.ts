// One algorithm's card: its front in objective space, beside its swarms in decision space.
import type { Solution } from "amopso";
import { frontToCsv } from "amopso/io";
import { download, find, formatCount } from "../dom.js";
import { ALGORITHMS, type AlgorithmName, type Outline, type Snapshot, valuesOf } from "../protocol.js";
import type { Axis, Value } from "./axes.js";
import { Colouring, type Group } from "./colouring.js";
import { dots, drawPlot, lines, type Pixel, type Place, plotFile, rings } from "./plot.js";

/** How far from a point a click or a finger may land, in pixels. */
const REACH = 28;

/** The two variables or objectives that a plot shows, and their axes. */
export interface Projection {
  readonly indexes: number[];
  readonly axes: Axis[];
}

export class Lane {
  readonly element = find<HTMLTemplateElement>("#lane").content.children[0].cloneNode(true) as HTMLElement;
  readonly title: string;
  private readonly frontPlot = find<SVGSVGElement>(".objective-space svg", this.element);
  private readonly swarmPlot = find<SVGSVGElement>(".decision-space svg", this.element);
  /** What can be clicked in each plot. */
  private readonly targets = new Map<Element, { pixel: Pixel; solution: Solution }[]>();
  private snapshot: Snapshot | undefined;
  private previous: Snapshot | undefined;
  private readonly colouring: Colouring;
  selected: Solution | undefined;

  constructor(
    private readonly algorithm: AlgorithmName,
    readonly colour: string,
    private readonly outline: Outline,
    fileStem: string,
    private readonly onSelect: (lane: Lane, solution: Solution) => void,
  ) {
    this.title = ALGORITHMS[algorithm];
    this.colouring = new Colouring(colour);
    this.element.style.setProperty("--lane", colour);
    this.element.ariaLabel = this.title;
    find("h2", this.element).textContent = this.title;
    find(".true-front-key", this.element).hidden = outline.trueFront.length === 0;
    this.frontPlot.ariaLabel = `${this.title}: the front in objective space`;
    this.swarmPlot.ariaLabel = `${this.title}: the search in decision space`;

    const offer = (kind: string, suffix: string, type: string, text: () => string) =>
      find(`[data-download=${kind}]`, this.element).addEventListener("click", () =>
        download(`${fileStem}-${algorithm}${suffix}`, type, text()),
      );
    offer("csv", ".csv", "text/csv", () => frontToCsv(this.snapshot?.front ?? [], outline));
    offer("front", "-front.svg", "image/svg+xml", () => plotFile(this.frontPlot));
    offer("swarms", "-swarms.svg", "image/svg+xml", () => plotFile(this.swarmPlot));
    for (const plot of [this.frontPlot, this.swarmPlot]) {
      plot.addEventListener("click", (event) => this.selectNearest(plot, event));
      plot.addEventListener("keydown", (event) => this.selectByKey(event));
    }
  }

  update(snapshot: Snapshot, maxEvaluations: number): void {
    if (snapshot.evaluations !== this.snapshot?.evaluations) this.previous = this.snapshot;
    this.snapshot = snapshot;
    this.colouring.update(snapshot);
    const { evaluations, failures, front, swarms } = snapshot;
    find(".counts", this.element).textContent = [
      `${formatCount(evaluations)} of ${formatCount(maxEvaluations)} evaluations`,
      ...(failures > 0 ? [`${formatCount(failures)} failed`] : []),
      front.length > 0 ? `${front.length} on the front` : "nothing feasible",
    ].join(" · ");
    this.element.style.setProperty("--progress", `${evaluations / maxEvaluations}`);
    find(".leaders-key", this.element).textContent = swarms.length > 0 ? "leaders" : "front";
    find(".particles-key", this.element).textContent = swarms.length > 0 ? "particles" : "latest candidates";
    find(".swarms-key", this.element).textContent = swarms.length > 1 ? `${swarms.length} sub-swarms by colour` : "";
  }

  draw(objectives: Projection, variables: Projection): void {
    if (!this.snapshot) return;
    const { groups } = this.colouring;
    const { front } = this.snapshot;
    drawPlot(this.frontPlot, objectives.axes[0], objectives.axes[1], (place) => {
      const at = locator(place, objectives);
      const pixelOf = (solution: Solution) => at(solution.objectives);
      const byColour = Map.groupBy(front, (solution) => this.colouring.colourOf(solution));
      return [
        dots("true-front", this.outline.trueFront.map(at), "currentColor", 2.5, 0.3),
        ...[...byColour].map(([colour, solutions]) => dots("front", solutions.map(pixelOf), colour, 6, 0.9)),
        ...this.makeSelectable(this.frontPlot, front, pixelOf),
      ];
    });
    drawPlot(this.swarmPlot, variables.axes[0], variables.axes[1], (place) => {
      const at = locator(place, variables);
      const pixelOf = (solution: Solution) => at(solution.variables);
      return [
        ...groups.map(({ colour, particles }, swarm) =>
          lines("trails", this.trails(swarm, particles, at), colour, 1, 0.25),
        ),
        ...groups.map(({ colour, particles }) => rings("particles", particles.map(at), colour, 3.5, 0.7)),
        ...groups.map(({ colour, leaders }) => dots("leaders", leaders.map(pixelOf), colour, 6, 0.9)),
        ...this.makeSelectable(
          this.swarmPlot,
          groups.flatMap(({ leaders }) => leaders),
          pixelOf,
        ),
      ];
    });
  }

  /** Each particle's move since the last frame. The adaptive algorithm shows other particles in every batch. */
  private trails(swarm: number, particles: Group["particles"], at: ReturnType<typeof locator>): Pixel[][] {
    if (this.algorithm === "adaptive") return [];
    const before = this.previous?.swarms[swarm]?.particles;
    return before?.length === particles.length ? particles.map((particle, i) => [at(before[i]), at(particle)]) : [];
  }

  /** Notes where the solutions lie, and marks the selected one. */
  private makeSelectable(plot: Element, solutions: Solution[], pixelOf: (solution: Solution) => Pixel): SVGElement[] {
    this.targets.set(
      plot,
      solutions.map((solution) => ({ pixel: pixelOf(solution), solution })),
    );
    return this.selected ? [rings("selected", [pixelOf(this.selected)], "currentColor", 8)] : [];
  }

  private selectNearest(plot: Element, { clientX, clientY }: MouseEvent): void {
    const { left, top } = plot.getBoundingClientRect();
    let nearest: Solution | undefined;
    let reach = REACH;
    for (const { pixel, solution } of this.targets.get(plot) ?? []) {
      const distance = Math.hypot(left + pixel[0] - clientX, top + pixel[1] - clientY);
      if (distance < reach) [nearest, reach] = [solution, distance];
    }
    if (nearest) this.onSelect(this, nearest);
  }

  /** Moves along the front, which is sorted by its objectives. The selected solution may have left it by now. */
  private selectByKey(event: KeyboardEvent): void {
    const { selected } = this;
    const front = this.snapshot?.front ?? [];
    const order = (solution: Solution, ifNone: number) => (selected ? compare(solution, selected) : ifNone);
    const moves: Record<string, Solution | undefined> = {
      ArrowRight: front.find((solution) => order(solution, 1) > 0),
      ArrowLeft: front.findLast((solution) => order(solution, -1) < 0),
      Home: front[0],
      End: front.at(-1),
    };
    if (!(event.key in moves) || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = moves[event.key];
    if (next) this.onSelect(this, next);
  }
}

function compare(a: Solution, b: Solution): number {
  const others = valuesOf(b.objectives);
  return valuesOf(a.objectives).reduce((order, value, k) => order || value - others[k], 0);
}

/** Finds the pixel of a solution's variables or objectives. */
function locator(place: Place, { indexes: [x, y] }: Projection) {
  return (part: Value[] | Record<string, Value>): Pixel => {
    const values = valuesOf(part);
    return place(values[x], values[y]);
  };
}
