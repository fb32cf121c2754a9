// What the instructor's page keeps. The server makes and reads all of it; these are only the parts that scripts touch.

export type File = { path: string; text?: string; digest: string };
export type Task = { submission: { key: string; files: { file: File }[] } };
export type Result = { key: string; feedback: string[] };
export type Plan = { course: object; tasks: [name: string, task: Task][] };
export type Override = { points?: string; comment?: string; digest: string };

export type Course = {
  draft: object | null;
  roster: { id_column?: string };
  controls: Record<string, string>;
  files: File[];
  rulings: Record<string, object>;
  overrides: Record<string, Record<string, Override>>;
  handed_out: string;
  table_view: { sort: string; page: number; selected: string };
  /** The files' texts, by digest. */
  texts: Record<string, string>;
  /** By the name of their task. */
  results: Record<string, Result>;
};

/** The server's reply to a batch that it could not finish. */
export type Setback = { pause?: number; problem?: string };
export type Read = Setback & { files: File[]; wanted: [number, number][]; done: number; count: number };
export type Dealt = Setback & { sheets: Record<string, object>; left?: number };
export type Marked = Setback & { results: Record<string, Result> };
