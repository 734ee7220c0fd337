// An instance as a grid of jobs by machines. Each edit gives a new grid, or throws.

import type { Amounts, MachineTraits, Submit, Workload } from "../core.js";
import { isSubmit } from "./setup.js";

export const MOST_GRID_JOBS = 200;
export const MOST_GRID_MACHINES = 32;

export type GridMachine = { readonly id: string } & MachineTraits;

export interface JobGrid {
  readonly machines: readonly GridMachine[];
  readonly events: readonly Submit[];
}

export const BLANK: JobGrid = { machines: [..."ABC"].map((id) => ({ id })), events: [] };

/** None unless the workload is a few arrivals. */
export function gridOf({ machines, events, ...head }: Workload): JobGrid | undefined {
  const width = typeof machines === "number" ? machines : machines.length;
  if (width > MOST_GRID_MACHINES || events.length > MOST_GRID_JOBS || !events.every(isSubmit))
    return undefined;
  const specs = typeof machines === "number" ? [...Array(machines).keys()] : machines;
  const named = specs.map((spec) =>
    typeof spec === "object" ? { ...spec, id: String(spec.id) } : { id: String(spec) },
  );
  return { ...head, machines: named, events };
}

/** The first of name(0), name(1) and so on that is not taken. */
function fresh(taken: readonly unknown[], name: (number: number) => string): string {
  const used = new Set(taken.map(String));
  for (let number = 0; ; number++) if (!used.has(name(number))) return name(number);
}

export function allows({ eligible }: Submit, { id, groups = [] }: GridMachine): boolean {
  return eligible?.some((name) => [id, ...groups].map(String).includes(String(name))) ?? true;
}

/** "1,5" is one and a half, but "1,500" could be two things. */
export function numberIn(text: string, what: string): number | undefined {
  if (text === "") return undefined;
  const value = Number(text.replace(/^(\d+),(\d{1,2}|\d{4,})$/, "$1.$2"));
  if (value >= 0 && value < Infinity) return value;
  throw new Error(`The ${what} “${text}” should be a number of 0 or more, such as 2.5.`);
}

/** Reads "memory=64 jobs=3". A bare number is an amount of the resource `plain`. */
export function amountsIn(text: string, plain: string): Amounts | undefined {
  const pairs = (text.replace(/\s*=\s*/g, "=").match(/\S+/g) ?? []).map((word) => {
    const [value = "", name = plain] = word.replace(/,$/, "").split("=", 2).reverse();
    return [name, numberIn(value, `amount of ${name}`) ?? 0] as const;
  });
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}

export function amountsText(amounts: Amounts = {}, plain = ""): string {
  return Object.entries(amounts)
    .map(([name, value]) => (name === plain ? value : `${name}=${value}`))
    .join(" ");
}

/** The row after the last one makes a new job. */
export function withJob(grid: JobGrid, row: number, changes: Partial<Submit>): JobGrid {
  if (row >= MOST_GRID_JOBS) throw new Error(`The grid holds ${MOST_GRID_JOBS} jobs at most.`);
  const others = grid.events.filter((_, at) => at !== row).map(({ job }) => String(job));
  const edited = { size: 1, cost: 1, ...grid.events[row], ...changes };
  const job = {
    ...edited,
    job: String(edited.job ?? "") || fresh(others, (number) => `j${number + 1}`),
  };
  if (others.includes(job.job)) throw new Error(`There is a job “${job.job}” already.`);
  if (job.eligible?.length === 0) throw new Error(`Job ${job.job} needs at least one machine.`);
  return { ...grid, events: grid.events.toSpliced(row, 1, job) };
}

/** Ticks or clears machines in a job's row. `ticks` has no entry for those that stay. */
export function withTicks(
  grid: JobGrid,
  row: number,
  ticks: readonly (boolean | undefined)[],
): JobGrid {
  const job = grid.events[row] ?? { job: "" };
  const ids = grid.machines
    .filter((machine, at) => ticks[at] ?? allows(job, machine))
    .map(({ id }) => id);
  return withJob(grid, row, { eligible: ids.length < grid.machines.length ? ids : undefined });
}

/** Moves a row, or without `to` removes it. */
export function withRowMoved(grid: JobGrid, row: number, to?: number): JobGrid {
  const rest = grid.events.toSpliced(row, 1);
  return {
    ...grid,
    events: to === undefined ? rest : rest.toSpliced(to, 0, ...grid.events.slice(row, row + 1)),
  };
}

/** The column after the last one makes a new machine. A new name also reaches the jobs. */
export function withMachine(
  grid: JobGrid,
  column: number,
  changes: Partial<GridMachine> = {},
): JobGrid {
  if (column >= MOST_GRID_MACHINES)
    throw new Error(`The grid holds ${MOST_GRID_MACHINES} machines at most.`);
  const old = grid.machines[column];
  const others = grid.machines.filter((each) => each !== old).map(({ id }) => id);
  const letter = (number: number) =>
    number < 26 ? String.fromCharCode(65 + number) : `M${number + 1}`;
  const id =
    (changes.id ?? old?.id) || fresh(others, /^\d+$/.test(others[0] ?? "") ? String : letter);
  if (others.includes(id)) throw new Error(`There is a machine “${id}” already.`);
  if (changes.speed === 0) throw new Error("A speed must be more than 0.");
  const renamed = (name: string | number) => (String(name) === old?.id ? id : name);
  return {
    ...grid,
    machines: grid.machines.toSpliced(column, 1, { ...old, ...changes, id }),
    events: grid.events.map((job) => ({
      ...job,
      eligible: job.eligible?.map(renamed),
      on: job.on === undefined ? undefined : renamed(job.on),
    })),
  };
}

export function withoutMachine(grid: JobGrid, column: number): JobGrid {
  const gone = grid.machines[column];
  if (!gone || grid.machines.length === 1)
    throw new Error("An instance needs at least one machine.");
  let next: JobGrid = { ...grid, machines: grid.machines.toSpliced(column, 1) };
  grid.events.forEach((job, row) => {
    if (allows(job, gone)) next = withTicks(next, row, []);
    if (String(job.on) === gone.id) next = withJob(next, row, { on: undefined });
  });
  return next;
}

/** Fills a spreadsheet's cells in from a place in the grid, whose columns are name, size, cost and the machines. */
export function withRange(
  grid: JobGrid,
  row: number,
  column: number,
  range: readonly string[][],
): JobGrid {
  return range.reduce((before, given, down) => {
    const [job, size, cost, ...cells] = [...Array<undefined>(column), ...given];
    try {
      let next = before;
      while (next.machines.length < cells.length) next = withMachine(next, next.machines.length);
      next = withJob(next, row + down, {
        ...(job !== undefined && { job }),
        ...(size !== undefined && { size: numberIn(size, "size") }),
        ...(cost !== undefined && { cost: numberIn(cost, "cost") }),
      });
      return cells.length > 0 ? withTicks(next, row + down, cells.map(tickIn)) : next;
    } catch (error) {
      throw new Error(`Row ${down + 1} of what you pasted: ${(error as Error).message}`, {
        cause: error,
      });
    }
  }, grid);
}

function tickIn(cell: string | undefined): boolean | undefined {
  if (cell === undefined) return undefined;
  if (/^(1|x|y|yes|true|✓|✔)$/i.test(cell)) return true;
  if (/^(0|-|n|no|false|)$/i.test(cell)) return false;
  throw new Error(
    `“${cell}” under a machine should be 1 or 0. To paste lists of machines, copy a header with them.`,
  );
}
