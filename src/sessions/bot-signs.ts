import type { BotSign } from "../records/session.js";

/** Each sign as what the visitor did. */
export const BOT_SIGNS: Record<BotSign, string> = {
  name: "gave a bot's name",
  noAgent: "sent no user agent",
  robotsTxt: "read robots.txt",
  pace: "went too fast for a person",
  noAssets: "loaded no image, style or script",
  noLinks: "followed no links",
  crowd: "came in a crowd that loads nothing",
  formSpam: "sent forms as spam does",
  referrerSpam: "came by a referrer whose visitors never click",
  repeats: "repeated a route at one pace",
};
