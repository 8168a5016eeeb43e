export type {
  ChangeRecord,
  ExceptionRecord,
  LinkChangeRecord,
  ShapeChangeRecord,
  ShapeKind,
  ShapeRecord,
  StructureRecord,
} from "../records/structure.js";
export {
  type Structure,
  type StructureOptions,
  type StructureSummary,
  structure,
  structureChanges,
} from "./structure.js";
