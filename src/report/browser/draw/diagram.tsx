import type { ComponentChildren, VNode } from "preact";
import { px } from "./svg.js";

interface DiagramProps {
  width: number;
  height: number;
  about: string;
  children: ComponentChildren;
}

const LEAST_SCALE = 0.78;

/** A drawing that shrinks with its box as long as it can be read, and from there on scrolls sideways. */
export function Diagram({ width, height, about, children }: DiagramProps): VNode {
  return (
    <div class="diagram">
      <svg
        viewBox={`0 0 ${px(width)} ${px(height)}`}
        aria-label={about}
        style={`max-width:${px(width)}px;--least:${px(width * LEAST_SCALE)}px`}
      >
        {children}
      </svg>
    </div>
  );
}
