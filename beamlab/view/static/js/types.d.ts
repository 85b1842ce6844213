// The messages between the page and Python. `wire.py` has their twins.

export interface BoardEvent {
  type: "control" | "drag" | "press" | "select" | "point" | "shortcut";
  key?: string;
  value?: string;
  /** Events of one drag share this. While they wait, only the latest is kept. */
  gesture?: string;
  numbers?: number[];
}

export interface Room {
  width: number;
  height: number;
  pane_width: number;
  first: number;
  last: number | null;
}

export interface Request {
  ticket: string;
  screen?: Room;
  event?: BoardEvent;
  whole?: boolean;
}

export interface PaneFrame {
  pieces: Record<string, string>;
  count: number;
  fresh: [number, number];
  partial: boolean;
}

export interface Frame {
  number: number;
  whole: boolean;
  ticket: string;
  css: string;
  stale: boolean;
  regions: Record<string, string>;
  pane: PaneFrame | null;
  downloads: [name: string, mediaType: string, text: string][];
}

export interface Link {
  /** Reports an event, when its turn comes. */
  report(event: BoardEvent): void;
  /** Asks for a frame that suits the page's present size and scroll. */
  look(): void;
  /** Does a `look`, unless a request is in flight, whose answer will start a new wait. */
  rest(): void;
  /** The latest value reported for a control that Python has not yet answered. */
  unanswered(key: string): string | undefined;
}

/** As much of anywidget's model as is used. */
export interface Model {
  get(name: string): string;
  send(request: Request): void;
  on(name: string, listener: (frame: Frame) => void): void;
  off(name: string, listener: (frame: Frame) => void): void;
}
