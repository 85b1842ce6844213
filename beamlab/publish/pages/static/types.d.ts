// What a page, its worker and its Python say to each other. `guest/session.py` has their twins.

import type { Frame, Request } from "../../../view/static/js/types.d.ts";

export interface Plan {
  widgets: string[];
  needs: string[];
  front: string;
}

export interface Settings {
  plan: Plan;
  /** The address of each pack, or "" for one that is in the page. */
  packs: Record<string, string>;
  lock: string;
  worker: string;
  isFront: boolean;
  isScorm: boolean;
}

export interface Stored {
  stored: Record<string, string>;
  is_refused: boolean;
}

export interface Suspended {
  suspended: string;
  mastery: string;
}

export interface Report {
  score: number | null;
  status: string;
  suspended?: string;
}

export type Order =
  | ({ type: "start"; plan: Plan; fragment: string; platform: Suspended | null } & Stored)
  | { type: "advance" }
  | { type: "request"; key: string; request: Request }
  | ({ type: "stored" } & Stored);

export type ToWorker =
  | { type: "boot"; lock: string }
  | { type: "pack"; name: string; base64: string }
  | { type: "order"; text: string; needs: string[] };

export type News =
  | { type: "booted" }
  | { type: "failed"; why: string }
  | { type: "advanced"; share: number }
  | { type: "ready"; lost: string[]; why: string }
  | { type: "frame"; key: string; frame: Frame }
  | { type: "keep"; name: string; text: string }
  | ({ type: "report" } & Report)
  | { type: "link"; fragment: string }
  | { type: "bad-link"; why: string }
  | { type: "needs-letters"; order: Order };

/** The object that a learning platform gives a SCORM 1.2 page. */
export interface ScormApi {
  LMSInitialize(nothing: ""): string;
  LMSFinish(nothing: ""): string;
  LMSCommit(nothing: ""): string;
  LMSGetValue(name: string): string;
  LMSSetValue(name: string, value: string): string;
}

/** As much of Pyodide as is used. */
export interface Pyodide {
  FS: { mkdirTree(path: string): void; writeFile(path: string, data: Uint8Array): void };
  runPython(code: string): (post: (text: string) => void) => { obey(text: string): void };
}
