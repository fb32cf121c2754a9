// What the instructor's page keeps. The server makes and reads all of it; these are only the parts that scripts touch.

export type File = {
  path: string;
  text?: string;
  digest: string;
  content?: string;
  received?: number;
  stated_student: string;
  metadata: string;
};
export type Task = { submission: { key: string; files: { file: File }[] } };
export type Result = { key: string; feedback: string[]; marks: { digest: string }[] };
export type Plan = { course: object; tasks: [name: string, task: Task][] };
export type Override = { points?: string; comment?: string; digest: string; comment_digest?: string };
export type Roster = { name?: string; base_64?: string; id_column?: string; is_worksheet?: boolean };
export type Listed = { id: string; draft: { title?: string } | null; tally: string };

/** The roster, and the open assignment. */
export type Course = {
  draft: object | null;
  earlier_draft: object | null;
  roster: Roster;
  /** The students that the assignment has had, so that a later roster changes none of their ids. */
  known: object;
  /** What this assignment has in place of the shared roster's. */
  own_roster: Roster | null;
  controls: Record<string, string>;
  files: File[];
  /** For each version of a file that was ever dropped in, the number of that drop. */
  received: Record<string, number>;
  rulings: Record<string, object>;
  overrides: Record<string, Record<string, Override>>;
  /** The submission and question of each override that was in force before this release. */
  carried: [string, string][];
  tally: string;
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
