import { px } from "./svg.js";

interface Point {
  x: number;
  y: number;
}

/** The middle and the size of a box. */
export interface Place extends Point {
  width: number;
  height: number;
}

export interface Route {
  path: string;
  /** Where the head's point is, and which way it faces, in degrees. */
  tip: Point;
  angle: number;
}

/** The length of an arrow's head. */
export const HEAD = 7;

function formatPoint({ x, y }: Point): string {
  return `${px(x)} ${px(y)}`;
}

export function loop({ x, y, width }: Place): Route {
  const tip = { x: x + width / 2, y: y + 6 };
  return { path: `M${formatPoint({ x: tip.x, y: y - 6 })}c20 -8 20 12 ${HEAD} 12`, tip, angle: 180 };
}

/**
 * An arrow that runs straight through each layer and bends only between them, so that it passes behind no box.
 * Layers follow one another along `axis`, and `points` are where the layout left room for the arrow.
 */
export function route(from: Place, to: Place, points: Point[], all: Place[], axis: "x" | "y"): Route {
  const sign = Math.sign(to[axis] - from[axis]);
  const size = axis === "x" ? "width" : "height";
  const moved = (point: Point, by: number): Point => ({ ...point, [axis]: point[axis] + sign * by });
  const halfLayer = (point: Point): number =>
    Math.max(0, ...all.filter((box) => Math.abs(box[axis] - point[axis]) < 1).map((box) => box[size] / 2));
  // Arrows that meet a wide side spread along it, so that their heads stay apart.
  function anchor(box: Place, toward: Point): Point {
    const shift = Math.max(-box.width / 3, Math.min(box.width / 3, (toward.x - box.x) / 2));
    return { x: axis === "y" ? box.x + shift : box.x, y: box.y };
  }

  const passed = points.slice(1, -1).filter((point) => halfLayer(point) > 0);
  const stops = [anchor(from, passed[0] ?? to), ...passed, anchor(to, passed.at(-1) ?? from)];
  const tip = moved(stops[stops.length - 1], -to[size] / 2);
  const bends = stops.slice(1).map((stop, at) => {
    const start = moved(stops[at], halfLayer(stops[at]));
    const end = moved(stop, -halfLayer(stop) - HEAD);
    const half = Math.abs(end[axis] - start[axis]) / 2;
    return `L${formatPoint(start)}C${formatPoint(moved(start, half))} ${formatPoint(moved(end, -half))} ${formatPoint(end)}`;
  });
  return {
    path: `M${formatPoint(moved(stops[0], from[size] / 2))}${bends.join("")}L${formatPoint(moved(tip, -HEAD))}`,
    tip,
    angle: (axis === "x" ? 0 : 90) + (sign < 0 ? 180 : 0),
  };
}
