// What boolflow/slides/ sends. Entries whose names end in `html` are safe markup; the rest is text.

type Slide = TextSlide | PlotSlide | StepSlide | PlayerSlide;
type TextSlide = { kind: "text"; title: string; html: string };
type PlayerSlide = { kind: "player"; title: string; payload: Payload };

/** A Plotly figure as JSON, or else `html`, with a sentence on what it shows. */
type Frame = { figure?: string; html?: string; readingHtml: string };

interface PlotSlide {
  kind: "plot";
  title: string;
  description: string;
  facts: [label: string, value: string, note: string][];
  frame: Frame;
}

interface StepSlide {
  kind: "step";
  /** Its place in its lesson, from 0. A step that stands alone has none. */
  number: number | null;
  role: string;
  title: string;
  html: string;
  folds: { title: string; html: string; solutionHtml: string }[];
  challengeHtml: string;
  noteHtml: string;
  description: string;
  wide: boolean;
  controls: StepControl[];
  /** The key and the frame at the controls' start. */
  key: string;
  frame: Frame;
  /** In a file: all frames by key, compressed. */
  packedFrames?: string;
  /** In the app: the label of a file that the page offers. */
  download?: string;
}

/** `start` and `kept` are places in `words`. Only the kept ones can be chosen or changed. */
type StepControl = { label: string; kind: "slider" | "choice" | "picks"; words: string[]; start: number[]; kept: number[] };

type DeckData = { slides: Slide[]; playerStyles: string };

/** A deck in the app, from boolflow/widgets/deck.py. */
interface AppDeck extends DeckData {
  /** The browser keeps a deck for as long as this stays the same. */
  id: string;
  /** The browser takes `at` and `present` only when this changes. */
  cue: string;
  at: number;
  present: boolean;
  /** Whether the page's player comes after the last slide. */
  leadsToPlayer: boolean;
  isAhead: boolean;
  /** The last message that the server has answered, and the frames that it asked for. */
  heard: number;
  frames: [slide: number, key: string, frame: Frame][];
}
