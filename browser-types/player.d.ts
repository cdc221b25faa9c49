// What boolflow/player/payload.py sends, and what the player unpacks it into.

interface Payload {
  traces: PackedTrace[];
  /** The further exercises, numbered from 1. */
  variants: Record<string, PackedTrace>;
  step: number;
  stage: Stage;
  /** The browser takes `stage` only when this changes. */
  cue?: string;
  subject?: string;
}

type PackedTrace = { id: string; opening: string; partial: boolean; document: string; changes: string };
type Unpacked = { traces: Trace[]; variants: Record<string, Trace> };

/** How the player is shown, as links carry it. `practise` is the exercise's number, and `code` and
 * `checks` are "on" or "off" once the visitor has chosen. */
type Stage = { present?: string; practise?: string; beside?: string; code?: string; checks?: string };

interface Trace {
  id: string;
  partial: boolean;
  title: string;
  note: string;
  code: string[];
  invariants: string[];
  palette: Record<string, string>;
  defaults: ShapeState;
  panels: Panel[];
  shapes: [kind: ShapeKind, parent: number | null, name: string, fixed: number[]][];
  /** Change `i` sets `slots[i]`, which is one attribute of one shape, to `values[changes[i]]`. */
  slots: Int32Array;
  changes: Int32Array;
  values: (string | number)[];
  /** What `work` counts, such as "Draws". */
  counts: string;
  /** The steps that are big events. */
  big: number[];
  exercise: Decision[];
  /** A text for each invariant and step. */
  details: string[][];
  // The rest have one entry a step.
  changeCounts: number[];
  lines: number[][];
  sentences: string[];
  /** A letter for each invariant: "y" if it holds, "n" if not, "-" if it does not apply yet. */
  marks: string[];
  work: number[];
}

interface Panel {
  shape: number;
  title: string;
  width: number;
  height: number;
  row: number;
  roomy: boolean;
  legend: [kind: "circle" | "rect" | "line" | "text", label: string, look: Partial<ShapeState>][];
}

type ShapeKind = "panel" | "group" | "window" | "circle" | "rect" | "line" | "link" | "polyline" | "text";
type Geometry = Record<"x" | "y" | "x2" | "y2" | "r" | "width" | "height" | "bend", number>;

/** The attributes in `DEFAULTS` of boolflow/player/scene.py. */
type ShapeState = Geometry &
  Record<"thickness" | "size" | "along" | "angle" | "opacity" | "first" | "count", number> &
  Record<"fill" | "stroke" | "colour" | "text" | "tip", string> &
  Record<"arrow" | "bold" | "italic" | "mono" | "visible", boolean | 0 | 1> & {
    dash: "solid" | "dashed" | "dotted" | "moving";
    anchor: "start" | "middle" | "end";
  };

/** The questions that come before `step`, asked with the first `end` changes on show. */
type Decision = { step: number; end: number; lines: number[]; questions: AnyQuestion[] };
type AnyQuestion = ChoiceQuestion | NumberQuestion;
type ChoiceOption = { label: string; allowed: boolean; reason: string; shapes: number[] };
type ChoiceQuestion = { prompt: string; given: string[]; options: ChoiceOption[]; taken: string; every: boolean };

interface NumberQuestion {
  prompt: string;
  given: string[];
  value: HexFraction;
  rounded: string;
  reason: string;
  slips: [value: HexFraction, explanation: string][];
}

type HexFraction = [numerator: string, denominator: string];
/** The denominator is positive. */
type Fraction = [numerator: bigint, denominator: bigint];

type Move = "first" | "previousBig" | "back" | "forward" | "nextBig" | "last";
type Action = Move | "play" | "faster" | "slower";
