import { html, LitElement, type TemplateResult } from "lit";
import { motionIsWelcome } from "../charts/motion.js";
import type { OwnPolicy, WorkloadEvent } from "../core.js";
import { Course, type Progress } from "../lessons/course.js";
import { Figure } from "../model/figure.js";
import { messageOf } from "../model/format.js";
import { type Contender, withGuests } from "../model/setup.js";
import { type Control, type Panel, PANELS } from "../panels/controls.js";
import type { WorkloadPanel } from "../panels/workload.js";
import { type Attributes, ATTRIBUTES, type Snapshot } from "../share/link.js";
import { demoSheet } from "../styles/sheets.js";
import { Announcer } from "./announcer.js";
import { isOn, oneOf, parseControls, parsePage, THEMES } from "./config.js";
import { contentView, isPlayable } from "./content.js";
import { keepers } from "./keeper.js";
import { shareKeys } from "./keys.js";
import { Presenter } from "./presenter.js";
import { Remembered } from "./remembered.js";
import { Session } from "./session.js";
import type { EvenkeelDemoElement } from "./types.js";

/** A change to one of these keeps the figure's state. */
const HARMLESS = ["theme", "controls", "loop", "page"];

/** `<evenkeel-demo>`; types.ts describes its methods and event, and docs/embedding.md its attributes. */
export class EvenkeelDemo extends LitElement implements EvenkeelDemoElement {
  static override styles = demoSheet;

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...ATTRIBUTES, "page"];
  }

  readonly #announcer = new Announcer();
  readonly #presenter = new Presenter(
    () => (this.#session && isPlayable(this.#session) ? this.#session.stage?.player : undefined),
    () => this.#presented(),
  );
  readonly #observer = new IntersectionObserver((entries) =>
    this.#onVisibility(entries.at(-1)?.isIntersecting ?? false),
  );
  #session: Session | undefined;
  #visible = false;
  /** The attributes have changed since the session last read them. */
  #stale = false;
  #panel: Panel | undefined;
  #course: Course | undefined;
  #remembered: Remembered | undefined;
  #own: Contender[] = [];
  #importShown = false;
  #planShown = false;
  /** The recording whose result the host has been told. */
  #judged: unknown;

  async seek(step: number): Promise<void> {
    if (typeof step !== "number" || Number.isNaN(step))
      throw new TypeError("The step must be a number.");
    (await this.#started().settled()).player.seek(Math.floor(step));
  }

  async submit(event: WorkloadEvent): Promise<void> {
    const copy = structuredClone(event);
    const stage = await this.#started().settled();
    if (!(stage instanceof Figure))
      throw new Error("This lesson has no machines to submit a job to.");
    await stage.edits.branch(() => copy);
  }

  async play(): Promise<void> {
    (await this.#started().settled()).player.play();
  }

  async pause(): Promise<void> {
    (await this.#started().settled()).player.pause();
  }

  async addPane(title: string, policy: OwnPolicy): Promise<void> {
    if (typeof title !== "string" || !title || typeof policy !== "function")
      throw new TypeError("A pane needs a title, and a function from a turn to a decision.");
    const session = this.#started();
    const stage = await session.settled();
    if (!(stage instanceof Figure) || session.config?.lesson || session.config?.goal)
      throw new Error(
        "A lesson has its own panes, and so has homework. Use a scenario or a workload.",
      );
    const pane: Contender = { policy: "own", options: {}, own: { title, decide: policy } };
    const added = (panes: readonly Contender[]) =>
      withGuests(
        [pane],
        panes.filter(({ own }) => own?.title !== title),
      );
    this.#own = added(this.#own);
    await stage.edits.inTurn(() =>
      stage.recorder.change({ contenders: added(stage.setup.contenders) }),
    );
  }

  override attributeChangedCallback(
    name: string,
    before: string | null,
    value: string | null,
  ): void {
    if (before === value) return;
    if (name === "controls")
      this.#panel = PANELS.find((panel) => panel === value?.trim().split(/[\s,]+/)[0]);
    this.#stale ||= !HARMLESS.includes(name);
    this.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
    this.#presenter.stop();
    // An element that is only moved within the page is back by then, and keeps its state.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#session?.close();
      this.#session = undefined;
      this.requestUpdate();
    });
  }

  protected override willUpdate(): void {
    if (this.#session) this.#started();
  }

  protected override updated(): void {
    const session = this.#session;
    const keeper = keepers.get(this);
    if (session?.stage && session.idle) {
      keeper?.changed(() => this.#snapshot(session));
      const { stage, figure, desk } = session;
      const edition = [stage, figure?.recording, stage.player.position];
      if (!desk?.replay) this.#remembered?.keep(edition, () => session.snapshot());
    }
    if (session?.figure?.recording && keeper?.dropped.length)
      this.#openFiles(keeper.dropped.splice(0));
    const result = session?.result;
    if (result && this.#judged !== session.figure?.recording) {
      this.#judged = session.figure?.recording;
      this.#fire("evenkeel-result", result);
    }
    const importing = session?.figure?.files.current?.shown ?? false;
    // What had the focus is gone with the view that it was in.
    if (importing !== this.#importShown)
      void this.#bringIntoView(importing ? ".import-head" : ".stage", true);
    this.#importShown = importing;
    // After a question about the file, the plan comes under the menus and may be out of sight.
    const planned = importing && !!session?.figure?.files.current?.planning.plan;
    if (planned && !this.#planShown) void this.#bringIntoView(".reading + .plan .takeaway");
    this.#planShown = planned;
  }

  protected override render(): TemplateResult {
    const attributes = this.#attributes();
    let theme = "auto";
    let content;
    try {
      theme = oneOf("theme", attributes.theme ?? theme, THEMES);
      content = this.#content(parseControls(attributes));
    } catch (error) {
      content = html`<p class="problem" role="alert">${messageOf(error)}</p>`;
    }
    const onSlide = this.closest(".reveal .slides") !== null;
    const fitted = onSlide && attributes.lesson !== undefined;
    const mode = this.#presenter.active ? "presenting" : fitted ? "on-slide" : "";
    // The outer box keeps the demo's place in the page while it presents.
    return html`
      <div>
        <div
          class="demo ${theme} ${mode}"
          lang="en"
          @keydown=${(event: KeyboardEvent) => shareKeys(event, onSlide)}
          @dragover=${this.#onDrag}
          @drop=${this.#onDrag}
        >
          <div class="body">${content}</div>
        </div>
      </div>
    `;
  }

  get #page(): string | undefined {
    return parsePage(this.getAttribute("page"), this.baseURI);
  }

  #has(attribute: "autoplay" | "loop" | "remember"): boolean {
    return isOn(this.getAttribute(attribute));
  }

  #fire(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  #presented(): void {
    this.requestUpdate();
    void this.#bringIntoView(this.#presenter.active ? ".stage" : ".tool-present", true);
  }

  #attributes(): Attributes {
    return Object.fromEntries(
      ATTRIBUTES.flatMap((name) =>
        this.hasAttribute(name) ? [[name, this.getAttribute(name)]] : [],
      ),
    );
  }

  #given(): Snapshot {
    return { attributes: this.#attributes(), workload: this.querySelector("script")?.text };
  }

  /** Nothing is computed before the element is first seen or called. */
  #started(): Session {
    if (!this.isConnected && !this.#session) throw new Error("The demo is not on a page.");
    const fresh = !this.#session;
    const changed = () => this.requestUpdate();
    const arrived = (position: number) => {
      this.#fire("evenkeel-step", this.#session?.detail(position));
      // A figure that plays by itself must not talk over the rest of the page.
      if (!this.#has("autoplay") || this.matches(":focus-within")) this.#announcer.arrived();
      this.#course?.arrived();
    };
    const session = (this.#session ??= new Session({ changed, arrived }, () => this.#own));
    if (fresh) {
      session.rest(!this.#visible);
      session.loops = () => this.#has("loop") && motionIsWelcome();
    }
    if (fresh || this.#stale) this.#open(session, fresh);
    this.#stale = false;
    return session;
  }

  /** Shows what the attributes ask for, or the work on it that is remembered. */
  #open(session: Session, fresh: boolean): void {
    const [given, before] = [this.#given(), this.#remembered];
    const remembered = (this.#remembered = this.#has("remember")
      ? new Remembered(given)
      : undefined);
    if (fresh || remembered || before) {
      const progress: Progress = remembered ?? keepers.get(this)?.progress ?? new Map();
      this.#course = new Course(session, progress, {
        changed: () => this.requestUpdate(),
        show: (selector) => this.#bringIntoView(selector),
      });
    }
    const recalled = remembered?.recall();
    session.show(recalled ?? given, recalled && given);
    if (!this.#has("autoplay")) return;
    session.settled().then(
      ({ player }) =>
        this.#has("autoplay") && motionIsWelcome() && isPlayable(session) && player.play(),
      () => undefined, // The problem stands in the figure's place.
    );
  }

  #onVisibility(visible: boolean): void {
    this.#visible = visible;
    this.#session?.rest(!visible);
    if (!visible) return;
    // A workload inside the element may still be on its way from the parser.
    if (this.ownerDocument.readyState !== "loading") this.#started();
    else
      this.ownerDocument.addEventListener(
        "DOMContentLoaded",
        () => this.isConnected && this.#started(),
        { once: true },
      );
  }

  get #takesFiles(): boolean {
    const { figure, desk } = this.#session ?? {};
    return !!figure && (!!desk || parseControls(this.#attributes()).has("workload"));
  }

  #onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files") || !this.#takesFiles) return;
    event.preventDefault();
    if (event.type === "drop") this.#openFiles([...event.dataTransfer.files]);
  }

  #openFiles(files: readonly File[]): void {
    if (files.length === 0 || !this.#takesFiles) return;
    const desk = this.#session?.desk;
    if (desk) return void desk.drop(files).then(() => this.#bringIntoView(".marking"));
    const panel = this.renderRoot.querySelector<WorkloadPanel>("evenkeel-workload-panel");
    (panel ?? this.#session?.figure?.files)?.open(files);
  }

  async #snapshot(session: Session): Promise<Snapshot> {
    const { attributes, workload } = await session.snapshot();
    const { theme, controls } = this.#attributes();
    return {
      attributes: { ...attributes, ...(theme && { theme }), ...(controls && { controls }) },
      workload,
      page: this.#page,
    };
  }

  /** Scrolls as little as it can. It waits for drawings, which take a frame to learn their size. */
  async #bringIntoView(selector: string, focus = false): Promise<void> {
    await this.updateComplete;
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const behavior = motionIsWelcome() ? "smooth" : "instant";
    const target = this.renderRoot.querySelector<HTMLElement>(selector);
    const block = target && target.clientHeight > innerHeight ? "start" : "nearest";
    if (focus) target?.focus({ preventScroll: true });
    target?.scrollIntoView({ block, behavior });
  }

  #content(controls: ReadonlySet<Control>): TemplateResult {
    const [session, course] = [this.#session, this.#course];
    if (session?.problem !== undefined) throw new Error(session.problem);
    if (!session?.stage || !course || session.figure?.recorder.blank)
      return html`<p class="waiting">Starting…</p>`;
    return contentView(session.stage, {
      session,
      course,
      controls,
      panel: this.#panel,
      presenter: this.#presenter,
      announcer: this.#announcer,
      snapshot: () => this.#snapshot(session),
      page: this.#page,
      restless: this.#has("autoplay") || this.#has("loop"),
      remembered: this.#remembered,
      startAfresh: () => {
        this.#remembered?.forget();
        this.#open(session, false);
      },
      show: (selector) => void this.#bringIntoView(selector, true),
      present: () => this.#presenter.start(this.renderRoot.querySelector(".demo") as HTMLElement),
      unfold: (panel) => {
        this.#panel = panel;
        this.requestUpdate();
        if (panel) void this.#bringIntoView(".tools + .panel");
      },
    });
  }
}
