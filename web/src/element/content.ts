// What stands inside the element: a lesson, homework or the playground.

import { html, nothing, type TemplateResult } from "lit";
import type { Course } from "../lessons/course.js";
import { lessonView } from "../lessons/view.js";
import type { Figure } from "../model/figure.js";
import type { Attack } from "../model/homework.js";
import type { NetworkFigure } from "../model/network.js";
import type { Control, Panel } from "../panels/controls.js";
import { toolsView } from "../panels/tools.js";
import type { Snapshot } from "../share/link.js";
import { plotsView } from "../views/figure.js";
import { fileImportView } from "../views/file-import.js";
import { questionView, unfinishedView, verdictView } from "../views/homework.js";
import { markingView, replayView } from "../views/marking.js";
import { playgroundView, type StageOptions, stageView } from "../views/stage.js";
import type { Announcer } from "./announcer.js";
import type { TeacherDesk } from "./desk.js";
import type { Presenter } from "./presenter.js";
import type { Remembered } from "./remembered.js";
import type { Session } from "./session.js";

type Stage = Figure | NetworkFigure;

/** What the element keeps, and does for its content. */
interface Shell {
  session: Session;
  course: Course;
  controls: ReadonlySet<Control>;
  panel: Panel | undefined;
  presenter: Presenter;
  announcer: Announcer;
  snapshot: () => Promise<Snapshot>;
  /** The attribute `page`. */
  page: string | undefined;
  /** Whether it may play without being asked to, or without end. */
  restless: boolean;
  remembered: Remembered | undefined;
  startAfresh: () => void;
  /** Scrolls to a part, and gives it the focus. */
  show: (selector: string) => void;
  present: () => void;
  unfold: (panel: Panel | undefined) => void;
}

function attackOf({ config }: Session): Attack | undefined {
  return config?.goal && "ratio" in config.goal ? config.goal : undefined;
}

function isGame(session: Session): boolean {
  return session.config?.lesson?.figure.below?.includes("game") ?? !!attackOf(session);
}

/** Whether the playback controls lead, and not a visitor's own play. */
export function isPlayable(session: Session): boolean {
  return !isGame(session) && !session.figure?.recording?.played;
}

function stageOptions({ player }: Stage, shell: Shell): StageOptions {
  const { session, controls, presenter, announcer } = shell;
  return {
    controls,
    playable: isPlayable(session) && (presenter.active || controls.has("play")),
    leave: presenter.active ? () => presenter.stop() : undefined,
    announce: (sentence) => announcer.text(player, sentence),
  };
}

function toolOf({ session, controls, panel, presenter }: Shell): string | undefined {
  if (isGame(session)) return "game";
  return panel && controls.has(panel) && (!presenter.active || panel === "inside")
    ? panel
    : undefined;
}

function homeworkView(figure: Figure, desk: TeacherDesk, shell: Shell, tools: unknown) {
  const { session, controls, snapshot, page } = shell;
  const attack = attackOf(session);
  const picture = stageView(figure, stageOptions(figure, shell));
  const game =
    attack &&
    html`<evenkeel-game class="panel" .figure=${figure} .attack=${attack}></evenkeel-game>`;
  if (shell.presenter.active) return html`${picture} ${game}`;
  const work = { figure, task: desk.marking.task, page, snapshot };
  const { verdict } = session;
  const handIn = verdictView(work, verdict, !desk.replay);
  const plots = controls.has("plots") ? plotsView(figure, ["makespan", "factor"]) : nothing;
  // The result stands next to where the student acts.
  const task = attack ? [picture, handIn, game] : [handIn, picture];
  return html`${replayView(desk)} ${task} ${verdict || desk.replay ? nothing : unfinishedView(work)}
  ${markingView(desk, figure, () => shell.show(".replay"))} ${tools} ${plots}`;
}

/** What the attributes `autoplay`, `loop` and `remember` owe the visitor. */
function footView({ player }: Stage, shell: Shell) {
  const { session, controls, presenter, restless, remembered } = shell;
  const stoppable = restless && !controls.has("play") && isPlayable(session);
  if (presenter.active || !(stoppable || remembered)) return nothing;
  const toggle = () => (player.playing ? player.pause() : player.play());
  const memory = remembered?.lasts
    ? html`<p class="hint">This browser remembers your work.</p>
        <button class="quiet" @click=${shell.startAfresh}>Forget it</button>`
    : html`<p class="hint">This browser allows no storage here, so a reload loses your work.</p>`;
  return html`<div class="foot">
    ${stoppable ? html`<button @click=${toggle}>${player.playing ? "Pause" : "Play"}</button>` : nothing}
    ${remembered && memory}
  </div>`;
}

export function contentView(stage: Stage, shell: Shell): TemplateResult {
  const { session, course, controls, snapshot, present, unfold } = shell;
  const { figure, config, desk } = session;
  if (figure?.files.current?.shown) return fileImportView(figure.files.current);
  if (figure) figure.selection.tool = toolOf(shell);
  const tools = shell.presenter.active
    ? nothing
    : toolsView({
        controls,
        figure,
        player: stage.player,
        open: shell.panel,
        snapshot,
        settable: !config?.lesson && !config?.goal,
        present,
        unfold,
      });
  const options = stageOptions(stage, shell);
  const content = config?.lesson
    ? lessonView({ ...config.lesson, course }, stage, options, tools)
    : figure &&
      (desk ? homeworkView(figure, desk, shell, tools) : playgroundView(figure, options, tools));
  return html`${config && questionView(config, figure)} ${content} ${footView(stage, shell)}`;
}
