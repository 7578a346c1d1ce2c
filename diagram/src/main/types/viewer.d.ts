// What the viewer page and its host tell each other. docs/graph.md describes the messages.

interface Place {
  path: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

interface Problem extends Place {
  severity: "error" | "warning";
  code: string;
  message: string;
}

interface GraphNode extends Place {
  id: string;
  kind: string;
  name: string;
  parent: string | null;
  group: "open" | "folded" | null;
  caption: string;
  facts: Record<string, string>;
  inCycle: boolean;
  problems: Problem[];
  extent: Place;
}

interface Flow extends Place {
  kind: string;
  label: string;
  type: string;
  fromStage: string;
  toStage: string;
}

interface GraphEdge {
  from: string;
  to: string;
  kind: string;
  inCycle: boolean;
  flows: Flow[];
}

interface View {
  stages: boolean;
  sideways: boolean;
  folded: Record<string, boolean>;
}

interface Source {
  path: string;
  uri: string;
  text: string;
}

interface Picture {
  type: "picture";
  view: View;
  title: string;
  dialect: string;
  hasStages: boolean;
  groups: string[];
  width: number;
  height: number;
  shapes: string;
  key: string;
  sources: Source[];
  nodes: GraphNode[];
  edges: GraphEdge[];
  problems: Problem[];
}

interface NodeState {
  type: "state";
  id: string;
  status: string;
  millis: number | null;
  message: string | null;
  values: Record<string, string>;
}

interface Question {
  type: "question";
  id: number;
  node: string;
  kind: "approve" | "text" | "choice" | "choices";
  prompt: string;
  choices: string[];
}

type ToPage =
  | Picture
  | NodeState
  | Question
  | { type: "changed" | "closed" | "done" }
  | { type: "failure"; message: string }
  | { type: "cursor"; uri: string; line: number }
  | { type: "theme"; theme: "light" | "dark" }
  | { type: "run"; status: string }
  | { type: "settled"; id: number };

type ToHost =
  | { type: "draw"; view: View }
  | { type: "reveal"; uri: string; line: number; column: number; endLine: number; endColumn: number }
  | { type: "answer"; id: number; answer: string[] };

type Setup =
  | { host: "editor" }
  | { host: "server"; revealsInEditor: boolean }
  | { host: "file"; pictures: Picture[] };

interface Host {
  send(message: ToHost): void;
  revealsInEditor: boolean;
}

interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

declare const acquireVsCodeApi: undefined | (() => { postMessage(message: ToHost): void });
