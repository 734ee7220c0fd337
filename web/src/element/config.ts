import { lessonNamed } from "../lessons/catalog.js";
import type { LessonPlace } from "../lessons/lesson.js";
import { meantLesson } from "../lessons/migration.js";
import { type Control, CONTROLS } from "../panels/controls.js";
import type { Attributes } from "../share/link.js";
import { list } from "../model/format.js";
import type { Goal } from "../model/student-play.js";
import { type Attack, GAME_BOARD, parseGoal, withPlay } from "../model/homework.js";
import { FIRST_SCENARIO, scenarioNamed } from "../model/scenarios.js";
import {
  COSTS,
  parseContenders,
  parsePlayed,
  parseSettings,
  type Setup,
  withGuests,
  YOU,
} from "../model/setup.js";

export const THEMES = ["auto", "light", "dark"] as const;

/** What the element's attributes ask for. */
export interface DemoConfig {
  readonly lesson?: LessonPlace | undefined;
  readonly setup: Setup;
  readonly start: number;
  readonly question?: string | undefined;
  readonly goal?: Goal | Attack | undefined;
}

export function oneOf<Word extends string>(
  name: string,
  value: string,
  words: readonly Word[],
): Word {
  const word = words.find((each) => each === value);
  if (!word)
    throw new Error(`“${value}” is no value for ${name}. Choose ${list(words, "or", Infinity)}.`);
  return word;
}

export function parseStep(text: string): number {
  if (text === "end") return Infinity;
  if (!/^\d+$/.test(text))
    throw new Error(`The step “${text}” should be a whole number, or “end”.`);
  return Number(text);
}

/** As in HTML, an attribute is on by being there. Frameworks write "false" for one that is off. */
export function isOn(value: string | null | undefined): boolean {
  return typeof value === "string" && value !== "false";
}

/** The attribute `page`, as a whole address without a "#". */
export function parsePage(text: string | null, base: string): string | undefined {
  if (text === null) return undefined;
  const address = text.trim() && URL.canParse(text, base) ? new URL(text, base).href : "";
  if (!/^(https?|file):/.test(address))
    throw new Error(`The page “${text}” should be the address of Evenkeel’s index.html.`);
  return address.replace(/#.*/, "");
}

export function parseRange(text = "0-end"): [number, number] {
  const [, first, last] = /^(\d+)-(\d+|end)$/.exec(text) ?? [];
  if (!first || !last || parseStep(first) > parseStep(last))
    throw new Error(`The range “${text}” should read like 5-20.`);
  return [parseStep(first), parseStep(last)];
}

/** These would let a student change the task. */
const BARRED_IN_HOMEWORK: readonly Control[] = ["edit", "build", "policies", "workload"];

export function parseControls({ controls, lesson, goal }: Attributes): Set<Control> {
  const usual = lesson === undefined ? "all" : "play text plots present share embed";
  const text = controls ?? (goal === undefined ? usual : "none");
  const words =
    text === "all" ? CONTROLS : text === "none" ? [] : text.split(/[\s,]+/).filter(Boolean);
  const asked = words.map((word) => oneOf("controls", word, CONTROLS));
  return new Set(asked.filter((word) => goal === undefined || !BARRED_IN_HOMEWORK.includes(word)));
}

/** The setup under a goal. An adversary starts from empty machines; for any other goal, one pane is the student's. */
function setupFor(goal: Goal | Attack, setup: Setup, { policies, scenario }: Attributes): Setup {
  const { source, played } = setup;
  const contenders = policies === undefined ? parseContenders("greedy") : setup.contenders;
  const hasYou = contenders.some(({ policy }) => policy === YOU);
  if (!("ratio" in goal))
    return {
      ...setup,
      contenders: withGuests(parseContenders(YOU).slice(Number(hasYou)), contenders),
    };
  const board = typeof source === "object" && "events" in source ? source : GAME_BOARD;
  if (hasYou || scenario !== undefined || board.events.length > 0)
    throw new Error(
      "Under a goal with a ratio the student sends the jobs. Give a policy, and machines without events.",
    );
  return withPlay({ goal, setup: { ...setup, contenders, source: board } }, played);
}

/** "chain" is a lesson with its first figure, and "chain:2" the same with its second. */
function parseLesson(text: string): LessonPlace {
  const [name = "", number = "1"] = text.split(":");
  const content = lessonNamed(name);
  const figure = content.figures[Number(number) - 1];
  if (!figure) throw new Error(`The lesson “${name}” has no figure ${number}.`);
  return { name, content, figure, number: Number(number) };
}

/** An attribute overrides the lesson's choice, which overrides the scenario's. */
export function parseConfig(given: Attributes, own: Setup["source"] | undefined): DemoConfig {
  const meant = meantLesson(given);
  const lesson = meant === undefined ? undefined : parseLesson(meant);
  const attributes = { ...lesson?.figure.attributes, ...given };
  const source = own ?? lesson?.figure.workload ?? attributes.scenario ?? FIRST_SCENARIO;
  const scenario = typeof source === "string" ? scenarioNamed(source) : undefined;
  const setup = {
    source,
    costs: oneOf("costs", attributes.costs ?? scenario?.costs ?? "free", COSTS),
    contenders: parseContenders(attributes.policies ?? scenario?.policies ?? "greedy budgeted"),
    options: parseSettings(attributes.options ?? ""),
    played: parsePlayed(attributes.played ?? ""),
  };
  const { question, step } = attributes;
  if (attributes.goal === undefined)
    return {
      lesson,
      setup,
      question,
      start: step === undefined ? (scenario?.start ?? 0) : parseStep(step),
    };
  if (lesson) throw new Error("A lesson has its own goals. Use a scenario or a workload.");
  const goal = parseGoal(attributes.goal);
  return { setup: setupFor(goal, setup, attributes), question, goal, start: Infinity };
}
