// What boolflow/widgets/canvas.py sends, and what the canvas keeps.

interface CanvasData {
  view: string;
  /** Null while the typed text is not a graph. */
  drawing: Drawing | null;
  text: string;
  labels: [name: string, label: string][];
  hasCapacities: boolean;
  hasWeights: boolean;
  size: [width: number, height: number];
  most: { vertices: number; edges: number };
  /** The id of the last change that the server received, and why it refused it, if it did. */
  heard: string;
  refusal: string;
}

type Drawing = { vertices: Vertex[]; edges: Edge[]; source: number | null; sink: number | null };
type Vertex = Point & { name: string; weight: string };
type Edge = { tail: number; head: number; capacity: string; both: boolean };
type Selected = { vertex?: number; edge?: number };
/** Alters the drawing, and may return what to select afterwards. */
type Change = (drawing: Drawing) => Selected | void;
type UndoHistory = { past: Drawing[]; present?: Drawing; future: Drawing[] };
type Gesture = { start: Point; vertex?: number; edge?: string; leavesField: boolean; hasMoved?: boolean };

interface CanvasServer {
  report(drawing: Drawing): void;
  finish(): void;
  isBehindText(): boolean;
}
