import { html, LitElement, nothing, type TemplateResult } from "lit";
import { motionIsWelcome } from "../charts/motion.js";
import type { WorkloadEvent } from "../core.js";
import { belowView, type LessonState, lessonView } from "../lessons/view.js";
import { type Control, oneOf, PANELS, parseControls, THEMES } from "../model/brief.js";
import { Figure } from "../model/figure.js";
import { messageOf } from "../model/format.js";
import type { NetworkFigure } from "../model/network.js";
import { type Panel, toolsView } from "../panels/tools.js";
import { openFile, type WorkloadPanel } from "../panels/workload.js";
import { type Attributes, ATTRIBUTES, type Snapshot } from "../share/link.js";
import { demoSheet } from "../styles/sheets.js";
import { figureSentence, figureView, plotsView } from "../views/figure.js";
import { networkSentence, networkView } from "../views/network.js";
import { transportView } from "../views/transport.js";
import { Announcer } from "./announcer.js";
import { Session } from "./session.js";

/** `<evenkeel-demo>`; docs/embedding.md describes its attributes, methods and event. */
export class EvenkeelDemo extends LitElement {
  static override styles = demoSheet;

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...ATTRIBUTES];
  }

  readonly #announcer = new Announcer();
  readonly #observer = new IntersectionObserver((entries) =>
    this.#onVisibility(entries.at(-1)?.isIntersecting ?? false),
  );
  #session: Session | undefined;
  #visible = false;
  /** The attributes have changed since the session last read them. */
  #stale = false;
  #panel: Panel | undefined;
  #guess: number | undefined;

  /** Goes to a step, counted from 1; at 0 nothing has happened. */
  async seek(step: number): Promise<void> {
    if (typeof step !== "number" || Number.isNaN(step))
      throw new TypeError("The step must be a number.");
    (await this.#started().settled()).player.seek(Math.floor(step));
  }

  /** Applies a job, or any other event, after the present step, in place of the later steps. */
  async submit(event: WorkloadEvent): Promise<void> {
    const copy = structuredClone(event);
    const stage = await this.#started().settled();
    if (!(stage instanceof Figure))
      throw new Error("This lesson has no machines to submit a job to.");
    await stage.branch(() => copy);
  }

  async play(): Promise<void> {
    (await this.#started().settled()).player.play();
  }

  async pause(): Promise<void> {
    (await this.#started().settled()).player.pause();
  }

  override attributeChangedCallback(
    name: string,
    before: string | null,
    value: string | null,
  ): void {
    if (before === value) return;
    if (name === "lesson") this.#guess = undefined;
    if (name === "controls")
      this.#panel = PANELS.find((panel) => panel === value?.trim().split(/[\s,]+/)[0]);
    this.#stale ||= name !== "theme" && name !== "controls";
    this.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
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
    return html`
      <div
        class="demo ${theme}"
        lang="en"
        @keydown=${keepKeys}
        @dragover=${this.#onDrag}
        @drop=${this.#onDrag}
      >
        <div class="body">${content}</div>
      </div>
    `;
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
    const session = (this.#session ??= new Session({
      changed: () => this.requestUpdate(),
      arrived: (position) => {
        const detail = this.#session?.stage?.detail(position);
        this.dispatchEvent(
          new CustomEvent("evenkeel-step", { detail, bubbles: true, composed: true }),
        );
        this.#announcer.arrived();
      },
    }));
    if (fresh) session.rest(!this.#visible);
    if (fresh || this.#stale) session.show(this.#given());
    this.#stale = false;
    return session;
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

  #onDrag(event: DragEvent): void {
    const figure = this.#session?.figure;
    if (
      !figure ||
      !event.dataTransfer?.types.includes("Files") ||
      !parseControls(this.#attributes()).has("workload")
    )
      return;
    event.preventDefault();
    const file = event.dataTransfer.files[0];
    if (event.type !== "drop" || !file) return;
    const panel = this.renderRoot.querySelector<WorkloadPanel>("evenkeel-workload-panel");
    figure.attempt(panel ? panel.open(file) : openFile(figure, file));
  }

  #lessonState(session: Session): LessonState | undefined {
    const lesson = session.brief?.lesson;
    if (!lesson) return undefined;
    const turnTo = (figure: number) =>
      session.show({ attributes: { lesson: `${lesson.name}:${String(figure)}` } });
    const predict = (choice: number) => {
      this.#guess = choice;
      turnTo(lesson.content.question?.figure ?? 1);
      // On a phone the figure is above the question.
      const behavior = motionIsWelcome() ? "smooth" : "instant";
      this.renderRoot
        .querySelector(".panes, .pane")
        ?.scrollIntoView({ block: "nearest", behavior });
      void session.settled().then(
        ({ player }) => player.play(),
        () => undefined,
      );
    };
    return { ...lesson, guess: this.#guess, predict, turnTo };
  }

  #content(controls: ReadonlySet<Control>): TemplateResult {
    const session = this.#session;
    if (session?.problem !== undefined) throw new Error(session.problem);
    const stage: Figure | NetworkFigure | undefined = session?.stage;
    if (!session || !stage || session.figure?.blank) return html`<p class="waiting">Starting…</p>`;

    const { figure } = session;
    const lesson = this.#lessonState(session);
    const isGame = lesson?.figure.below === "game";
    if (figure) figure.tool = isGame ? "game" : this.#panel;
    const sentence = () =>
      stage instanceof Figure ? figureSentence(stage) : networkSentence(stage);
    const picture = html`
      ${controls.has("play") && !isGame ? transportView(stage.player) : nothing}
      ${stage instanceof Figure ? figureView(stage) : networkView(stage)}
      <p class="unseen" aria-live="polite">${this.#announcer.text(stage.player, sentence)}</p>
    `;
    const below =
      lesson && figure && belowView(lesson, figure, controls.has("text"), controls.has("plots"));
    const tools = toolsView({
      controls,
      figure,
      player: stage.player,
      open: this.#panel,
      snapshot: async () => {
        const { attributes, workload } = await session.snapshot();
        const { theme, controls } = this.#attributes();
        return {
          attributes: { ...attributes, ...(theme && { theme }), ...(controls && { controls }) },
          workload,
        };
      },
      unfold: (panel) => {
        this.#panel = panel;
        this.requestUpdate();
      },
    });
    if (lesson && controls.has("text")) return lessonView(lesson, picture, html`${below} ${tools}`);
    return html`${picture} ${below} ${tools}
    ${figure && !lesson && controls.has("plots") ? plotsView(figure, ["makespan", "factor"]) : nothing}`;
  }
}

/** Keys typed into the demo's own controls must not also turn the host's slides. */
function keepKeys(event: KeyboardEvent): void {
  const target = event.target as Element;
  const pressesButton = target.matches("button, summary") && [" ", "Enter"].includes(event.key);
  const shortcut = event.ctrlKey || event.metaKey || ["Escape", "Tab"].includes(event.key);
  if (pressesButton || (target.matches("input, select, textarea") && !shortcut))
    event.stopPropagation();
}
