import { Engine } from "../engine/client.js";
import { Figure } from "../model/figure.js";
import { messageOf } from "../model/format.js";
import { judge, playOf, type Verdict } from "../model/homework.js";
import type { BoardOptions } from "../model/board-options.js";
import { NetworkFigure } from "../model/network.js";
import { gather } from "../model/recording.js";
import {
  type Contender,
  withGuests,
  writeContender,
  writePlayed,
  writeSettings,
} from "../model/setup.js";
import type { StageHost } from "../model/stage.js";
import type { Attributes, Snapshot } from "../share/link.js";
import { type DemoConfig, parseConfig, parseRange } from "./config.js";
import { TeacherDesk } from "./desk.js";
import type { ResultDetail, StepDetail } from "./types.js";

/** Attributes that say how a site shows a figure, and not what it is. */
const HOSTS_OWN = ["remember", "autoplay", "loop"] as const;

function boardsFor({ goal, setup }: DemoConfig): BoardOptions {
  if (!goal) return {};
  if ("ratio" in goal) return { optimum: true, scale: 4 };
  return {
    goal,
    discreet: true,
    costs: setup.costs === "free",
    scale: goal.makespan < Infinity ? goal.makespan : 0,
  };
}

/** An element's life on a page: its core, and the stage that its attributes ask for. */
export class Session {
  readonly #engine = new Engine();
  readonly #host: StageHost;
  /** The panes that the host page has added. */
  readonly #own: () => readonly Contender[];
  #attributes: Attributes = {};
  #turn = 0;
  #opening = false;
  #resting = false;
  #ready = Promise.resolve();

  config: DemoConfig | undefined;
  stage: Figure | NetworkFigure | undefined;
  /** Only under a goal. */
  desk: TeacherDesk | undefined;
  /** Whether a player at its last step should play on from the first. */
  loops = () => false;
  /** Why there is no stage. */
  problem: string | undefined;

  constructor(host: StageHost, own: () => readonly Contender[]) {
    this.#own = own;
    this.#host = host;
  }

  get figure(): Figure | undefined {
    return this.stage instanceof Figure ? this.stage : undefined;
  }

  /** Whether the stage shows all that was asked of it. */
  get idle(): boolean {
    return !this.#opening && !this.figure?.recorder.busy && !this.stage?.player.playing;
  }

  /** Of the homework, once the student has played to an end. */
  get verdict(): Verdict | undefined {
    const { recording, setup } = this.figure ?? {};
    const goal = this.config?.goal;
    if (!goal || recording?.setup !== setup || !recording?.complete) return undefined;
    const verdict = judge(recording, goal);
    return verdict.outcome === "unfinished" ? undefined : verdict;
  }

  /** The same, as its event carries it. */
  get result(): ResultDetail | undefined {
    const { verdict, figure, config } = this;
    if (!verdict || !figure || !config?.goal) return undefined;
    const { outcome, reason, ...figures } = verdict;
    const played = writePlayed(playOf(figure.setup, config.goal));
    return { passed: outcome === "solved", played, ...figures };
  }

  /** What the event for a step carries. */
  detail(step: number): StepDetail {
    if (this.stage instanceof NetworkFigure) return { step, flow: this.stage.rounds[step]?.step };
    const { events = [], optima = [], runs = [] } = this.figure?.recording ?? {};
    return {
      step,
      event: events[step - 1],
      optimum: optima[step - 1],
      results: runs.map((run) => ({
        policy: run.contender.own?.title ?? run.contender.policy,
        step: run.stepAt(step),
      })),
    };
  }

  /** `fallback` is shown if the snapshot cannot be. */
  show(snapshot: Snapshot, fallback?: Snapshot): void {
    const turn = ++this.#turn;
    this.stage?.close();
    this.desk?.close();
    this.#opening = true;
    this.#ready = this.#open(snapshot, turn).catch((error: unknown) => {
      if (!fallback) throw error;
      return this.#open(fallback, turn);
    });
    void this.#ready
      .catch((error: unknown) => {
        if (turn !== this.#turn) return;
        this.stage = undefined;
        this.problem = messageOf(error);
      })
      .finally(() => {
        this.#opening &&= turn !== this.#turn;
        this.#host.changed();
      });
  }

  /** The stage, once it has all its steps. */
  async settled(): Promise<Figure | NetworkFigure> {
    for (let ready; ready !== this.#ready;) await (ready = this.#ready);
    await this.figure?.recorder.settled();
    if (!this.stage) throw new Error(this.problem);
    return this.stage;
  }

  rest(resting: boolean): void {
    this.#resting = resting;
    this.stage?.player.rest(resting);
  }

  /** The attributes, and the workload if it is no scenario, that would bring back what is shown. */
  async snapshot(): Promise<Snapshot> {
    const { figure, stage } = this;
    const { scenario, policies, options, costs, theme, controls, range, played, ...kept } =
      this.#attributes;
    for (const name of HOSTS_OWN) delete kept[name];
    const attributes: Attributes = { ...kept, step: String(stage?.player.position ?? 0) };
    const [first = 0, last = Infinity] = stage?.player.limits ?? [];
    if (first > 0 || last < Infinity)
      attributes.range = `${first}-${last < Infinity ? last : "end"}`;
    if (stage instanceof NetworkFigure && stage.epsilon !== 1)
      attributes.options = `epsilon=${stage.epsilon}`;
    if (!figure) return { attributes };
    const setup = figure.recording?.setup ?? figure.setup;
    const given =
      typeof setup.source === "object" && "events" in setup.source ? setup.source : undefined;
    // An adversary's jobs are its play, and the task has the machines alone.
    const goal = this.config?.goal;
    const attacks = goal && "ratio" in goal;
    const play = goal ? playOf(setup, goal) : setup.played;
    // A link never carries code.
    const named = setup.contenders.filter(({ own }) => !own);
    // Every choice is spelt out, so that no later change of a default alters an old link.
    const spelt: Attributes = {
      ...(typeof setup.source === "string" && { scenario: setup.source }),
      policies: named.map(writeContender).join(" ") || "greedy",
      costs: setup.costs,
      ...(Object.keys(setup.options).length > 0 && {
        options: writeSettings(setup.options).join(" "),
      }),
      ...(play.length > 0 && { played: writePlayed(play) }),
    };
    const isOwn = given && given !== this.config?.lesson?.figure.workload;
    const workload = isOwn
      ? await figure.files.workloadText(attacks ? { ...given, events: [] } : given)
      : undefined;
    return { attributes: { ...spelt, ...attributes }, workload };
  }

  close(): void {
    this.#turn++;
    this.stage?.close();
    this.desk?.close();
    this.#engine.close();
  }

  async #open({ attributes, workload }: Snapshot, turn: number): Promise<void> {
    const own =
      workload === undefined
        ? undefined
        : (await gather(this.#engine.parts("read", workload, {}))).workload;
    if (turn !== this.#turn) return;
    const config = parseConfig(attributes, own);
    const {
      network,
      boards = boardsFor(config),
      speed = 1,
      attributes: suggested,
    } = config.lesson?.figure ?? {};
    const contenders = withGuests(
      config.lesson || config.goal ? [] : this.#own(),
      config.setup.contenders,
    );
    const stage = network
      ? new NetworkFigure(
          this.#engine,
          this.#host,
          network,
          Number(config.setup.options.epsilon ?? 1),
        )
      : new Figure(this.#engine, this.#host, { ...config.setup, contenders }, boards);
    stage.player.limits = parseRange(attributes.range ?? suggested?.range);
    stage.player.speed = speed;
    stage.player.loops = () => this.loops();
    stage.player.rest(this.#resting);
    // The old boards stay until the new ones are there, or the page would jump.
    if (stage instanceof Figure) stage.recorder.shown = this.figure?.recording;
    stage.player.place(this.stage?.player.position ?? 0);
    [this.#attributes, this.config, this.stage, this.problem] = [
      attributes,
      config,
      stage,
      undefined,
    ];
    const { goal, setup } = config;
    this.desk =
      goal && this.figure && new TeacherDesk(this.figure, { goal, setup }, this.#host.changed);
    await stage.start(config.start);
  }
}
