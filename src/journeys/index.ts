export { learnPageTypes, type PageType, type PageTypes } from "../labels/page-types.js";
export type { Ending, JourneyNode, JourneyRecord, Share } from "../records/journey.js";
export { journeys } from "./journeys.js";
export type { JourneysOptions } from "./options.js";
