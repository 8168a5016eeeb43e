import { isbot } from "isbot";
import type { Device } from "../../records/session.js";

/**
 * What a user agent says of itself. "unlogged" is a format without the field, "blank" an empty field,
 * and "firefox" a desktop that may prefetch.
 */
export const AGENT_CLASSES = [
  "unlogged",
  "blank",
  "bot",
  "desktop",
  "mobile",
  "tablet",
  "unknown",
  "firefox",
] as const;
export type AgentClass = (typeof AGENT_CLASSES)[number];

/** No browser sends more, and the patterns of bots are slow on long text. */
const TELLING_LENGTH = 512;

/** isbot takes this for a bot's name, but it names none: behaviour has to tell. */
const ONLY_A_PLATFORM = /^Mozilla\/5\.0 \((?:X11|Linux|Windows|Macintosh|iPhone|iPad|Android)\)$/;

export function classifyAgent(whole: string): AgentClass {
  const agent = whole.slice(0, TELLING_LENGTH);
  if (agent === "") return "blank";
  if (isbot(agent) && !ONLY_A_PLATFORM.test(agent)) return "bot";
  if (/iPad|Tablet(?! PC)|Kindle|Silk\/|PlayBook/.test(agent)) return "tablet";
  if (/Mobi|iPhone|iPod|Windows Phone|BlackBerry|Opera Mini|Symbian/.test(agent)) return "mobile";
  if (/TV\b|PlayStation|Xbox|Nintendo/.test(agent)) return "unknown";
  if (agent.includes("Android")) return "tablet";
  if (!/Windows|Macintosh|X11|CrOS|Linux/.test(agent)) return "unknown";
  return agent.includes("Firefox/") ? "firefox" : "desktop";
}

export function deviceOf(agent: AgentClass): Device {
  if (agent === "firefox") return "desktop";
  return agent === "desktop" || agent === "mobile" || agent === "tablet" ? agent : "unknown";
}
