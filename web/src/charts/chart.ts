export type Point = readonly [x: number, y: number];

export interface Series {
  readonly label: string;
  readonly points: readonly Point[];
  /** The CSS classes that give it its colour and its dashes. */
  readonly look: string;
  readonly shape: "steps" | "curve" | "bars";
  /** It is a level, and has its label on its line and not in the legend. */
  readonly level?: boolean;
  /** Text beside each point, which then gets a dot. */
  readonly notes?: readonly string[];
}

/** CSS classes that tell the panes' lines apart where they coincide, and without colour. */
export const STROKES = ["thick", "", "broken-line"] as const;

/** A point of a plot that the visitor can choose. */
export interface Choice {
  readonly point: Point;
  readonly label: string;
  /** Stands beside it while it is chosen or pointed at. */
  readonly note: string;
  readonly chosen: boolean;
  readonly flawed: boolean;
  choose(): void;
}

export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** A plot as data, which becomes a drawing, a table or a file. */
export interface Chart {
  /** For the file's name. */
  readonly name: string;
  readonly title: string;
  readonly xLabel: string;
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  readonly logarithmic?: boolean;
  /** In place of those that the scale would choose. */
  readonly xTicks?: readonly number[];
  readonly series: readonly Series[];
  readonly choices?: readonly Choice[];
  table(): Table;
}
