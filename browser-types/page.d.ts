// What all the browser's scripts share. The types in this folder are global, so need no import.

type Point = { x: number; y: number };
type Attributes = Record<string, string | number | boolean>;

/** Streamlit passes this to a component's default export on every rerun. */
interface ComponentCall<Data> {
  data: Data;
  parentElement: HTMLElement | ShadowRoot;
  setStateValue(name: string, value: unknown): void;
  setTriggerValue(name: string, value: unknown): void;
}

interface Element {
  /** The attributes that `assign` last set. */
  written?: Attributes;
}

interface Window {
  boolflowPlayerStep?: number;
  boolflowPlayerStage?: Stage;
  /** The step reached in each subject, which Share asks for after the player has gone. */
  boolflowPlayerSteps?: Record<string, number>;
  /** Whether the visitor last worked in the player, once they have done anything. */
  boolflowAtPlayer?: boolean;
  Plotly: {
    react(element: HTMLElement, data: object[], layout: object, config: object): Promise<unknown>;
    purge(element: HTMLElement): void;
    toImage(figure: object, options: { format: string; width: number; height: number; scale: number }): Promise<string>;
  };
}

/** The tab keeper's data, from boolflow/site/keeping.py. */
interface KeeperData {
  session: string;
  heard: string;
  path: string;
  waiting: boolean;
  removed: string[];
  page: KeptPage | null;
}

type KeptPage = { name: string; state: string | null; query: string; stop: string; subject: string };
type TabRecord = Pick<KeptPage, "name" | "state" | "subject"> & { step?: number; stage?: Stage; draft?: string };
type StoredRecord = TabRecord & { at: number };
type KeeperRequest = { id: string; knownTo?: string; link: string; entry?: TabRecord; others: TabRecord[] };
