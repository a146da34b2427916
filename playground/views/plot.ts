// A plot in SVG that carries its own styling, so that a download looks like the page.
import { svg } from "../dom.js";
import type { Axis, Value } from "./axes.js";

const MARGIN = { left: 58, right: 12, top: 8, bottom: 38 };
/** Keeps a point on a bound clear of the frame. */
const INSET = 7;

export type Pixel = readonly [number, number];
export type Place = (x: Value, y: Value) => Pixel;

/** Draws the axes into `element` at its present size, and then whatever `marks` makes. */
export function drawPlot(element: SVGSVGElement, x: Axis, y: Axis, marks: (place: Place) => SVGElement[]): void {
  const { clientWidth: width, clientHeight: height } = element;
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  if (right <= left || bottom <= top) return;
  const across = (value: Value) => round(left + INSET + x.share(value) * (right - left - 2 * INSET));
  const up = (value: Value) => round(bottom - INSET - y.share(value) * (bottom - top - 2 * INSET));
  const xTicks = x.ticks(Math.max(2, (right - left) / 70));
  const yTicks = y.ticks(Math.max(2, Math.min(8, (bottom - top) / 36)));
  const grid = [
    ...xTicks.map(({ value }) => `M${across(value)} ${top}V${bottom}`),
    ...yTicks.map(({ value }) => `M${left} ${up(value)}H${right}`),
  ];
  const box = { x: left, y: top, width: right - left, height: bottom - top };

  element.setAttribute("viewBox", `0 0 ${width} ${height}`);
  element.replaceChildren(
    svg("path", { d: grid.join(""), stroke: "currentColor", opacity: 0.08 }),
    svg("rect", { ...box, rx: 4, fill: "none", stroke: "currentColor", opacity: 0.22 }),
    svg(
      "g",
      {
        fill: "currentColor",
        opacity: 0.75,
        "font-family": "Inter, system-ui, sans-serif",
        "font-size": 11,
        "text-anchor": "middle",
      },
      ...xTicks.map(({ value, label }) => svg("text", { x: across(value), y: bottom + 15 }, label)),
      ...yTicks.map(({ value, label }) => svg("text", { x: left - 6, y: up(value) + 4, "text-anchor": "end" }, label)),
      svg("text", { x: (left + right) / 2, y: height - 5, "font-weight": 600 }, x.title),
      svg("text", { transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)`, "font-weight": 600 }, y.title),
    ),
    // A nested <svg> clips its content to its box.
    svg(
      "svg",
      { ...box, viewBox: Object.values(box).join(" "), fill: "none", "stroke-linecap": "round" },
      ...marks((xValue, yValue) => [across(xValue), up(yValue)]),
    ),
  );
}

const round = (pixels: number): number => Math.round(pixels * 10) / 10;

/** Many dots as one path, which keeps a frame cheap. */
export function dots(name: string, pixels: Pixel[], colour: string, size: number, opacity = 1): SVGElement {
  const d = pixels.map(([x, y]) => `M${x} ${y}h0`).join("");
  return svg("path", { class: name, d, stroke: colour, "stroke-width": size, opacity });
}

export function rings(name: string, pixels: Pixel[], colour: string, radius: number, opacity = 1): SVGElement {
  const arc = (to: number) => `a${radius} ${radius} 0 1 0 ${to} 0`;
  const d = pixels.map(([x, y]) => `M${round(x - radius)} ${y}${arc(2 * radius)}${arc(-2 * radius)}`).join("");
  return svg("path", { class: name, d, stroke: colour, "stroke-width": 1.5, opacity });
}

export function lines(name: string, paths: Pixel[][], colour: string, width: number, opacity = 1): SVGElement {
  const d = paths.map((path) => `M${path.join("L")}`).join("");
  return svg("path", { class: name, d, stroke: colour, "stroke-width": width, "stroke-linejoin": "round", opacity });
}

/** The plot as a file of its own, dark on white. */
export function plotFile(element: SVGSVGElement): string {
  const { width, height } = element.viewBox.baseVal;
  const file = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, color: "#1b2233" },
    svg("title", {}, element.ariaLabel ?? ""),
    svg("rect", { width, height, fill: "white" }),
    ...Array.from(element.children, (child) => child.cloneNode(true)),
  );
  return new XMLSerializer().serializeToString(file);
}
