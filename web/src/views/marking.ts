import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { TeacherDesk } from "../element/desk.js";
import type { Figure } from "../model/figure.js";
import { amount, count, list, times } from "../model/format.js";
import type { Mark } from "../model/marking.js";
import { writePlayed } from "../model/setup.js";
import "../panels/share.js";
import { download } from "../share/files.js";
import { fileButton, progressView, valueOf } from "./fields.js";
import { fold } from "./fold.js";
import { tableView } from "./table.js";
import { transportView } from "./transport.js";

const FOREIGN = "It was played on another task, or on an altered copy of this one.";
const FILE = "evenkeel-marks.csv";

const nameOf = ({ name }: Mark, at: number) => name || `No. ${at + 1}`;
const reasonOf = ({ reason, foreign }: Mark) => `${foreign ? FOREIGN : ""} ${reason}`.trim();

function figuresOf({ marking }: TeacherDesk) {
  return "ratio" in marking.task.goal
    ? ([["ratio", "best score", times]] as const)
    : ([
        ["makespan", "highest load", amount],
        ["factor", "cost", times],
      ] as const);
}

function csvRows(desk: TeacherDesk): (string | number)[][] {
  const keys = figuresOf(desk).map(([key]) => key);
  const rows = desk.marking.marks.map((mark, at) => [
    nameOf(mark, at),
    mark.outcome,
    ...keys.map((key) => (mark[key] === undefined ? "" : Number(mark[key].toPrecision(12)))),
    reasonOf(mark),
    mark.group ?? "",
    writePlayed(mark.play ?? []),
  ]);
  return [["name", "result", ...keys, "reason", "same_play", "played"], ...rows];
}

function marksView(desk: TeacherDesk, figure: Figure, replay: (mark: Mark) => void) {
  const { marks, leftOut } = desk.marking;
  const figures = figuresOf(desk);
  const groups = Map.groupBy(marks.keys(), (at) => marks[at]?.group);
  const fellows = ({ group }: Mark, at: number) => {
    const others = (group ? (groups.get(group) ?? []) : []).filter((other) => other !== at);
    const names = others.map((other) => nameOf(marks[other] as Mark, other));
    return list(names, "and", 3);
  };
  const rows = marks.map((mark, at) => [
    mark.play
      ? html`<button
          class="name"
          title="Replay"
          aria-label="Replay ${nameOf(mark, at)}"
          aria-current=${mark === desk.replayed}
          @click=${() => replay(mark)}
        >
          ${nameOf(mark, at)}
        </button>`
      : nameOf(mark, at),
    html`<b class=${mark.outcome === "solved" ? "right" : "wrong"}> ${mark.outcome}</b>`,
    ...figures.map(([key, , write]) => (mark[key] === undefined ? "–" : write(mark[key]))),
    html`<span class="words">${reasonOf(mark)}</span>`,
    html`<span class="words">${fellows(mark, at)}</span>`,
  ]);
  const head = ["name", "result", ...figures.map(([, title]) => title), "reason", "same play as"];
  const text = () => figure.files.tableText(csvRows(desk));
  const save = () => figure.notices.attempt(text().then((csv) => download(FILE, csv)));
  const solved = marks.filter(({ outcome }) => outcome === "solved").length;
  return html`
    <div class="row">
      <p class="plot-title" role="status">${amount(solved)} of ${amount(marks.length)} solved</p>
      <button class="primary" @click=${save}>Download marks</button>
    </div>
    ${tableView("Marks", { head, rows })}
    ${leftOut > 0 ? html`<p class="hint">Left out: ${count(leftOut, "play")} for other tasks, by students who also have one for this task.</p>` : nothing}
    ${fold("As text", () => html`<evenkeel-share-panel .outputs=${[{ label: "Marks as CSV", hint: "", text }]} .edition=${[marks]}></evenkeel-share-panel>`)}
  `;
}

/** Where the teacher pastes or drops what a class handed in. `showReplay` scrolls up to the figure. */
export function markingView(desk: TeacherDesk, figure: Figure, showReplay: () => void) {
  const { marks, progress } = desk.marking;
  const replay = (mark: Mark) => {
    desk.show(mark, true);
    showReplay();
  };
  const toggle = (event: Event) => (desk.open = (event.target as HTMLDetailsElement).open);
  return html`
    <details class="marking" ?open=${live(desk.open)} @toggle=${toggle}>
      <summary>For the teacher: mark solutions</summary>
      <div class="panel">
        <label class="field">
          <span>Links or codes, with names if you have them</span>
          <textarea
            rows="3"
            wrap="off"
            spellcheck="false"
            placeholder="Paste any text, such as two columns of a spreadsheet, or drop a CSV file."
            .value=${live(desk.text)}
            @input=${(event: Event) => desk.paste(valueOf(event))}
          ></textarea>
        </label>
        <div class="row">
          ${fileButton("Open a CSV file…", (files) => void desk.drop(files), true)}
          <p class="hint">
            Each play is checked against the task on this page, whatever goal its link names. Click
            a name to replay it.
          </p>
        </div>
        ${desk.problem ? html`<p class="problem" role="alert">${desk.problem}</p>` : nothing}
        ${progress ? progressView("Marking", progress, () => void desk.paste("")) : nothing}
        ${marks.length > 0 ? marksView(desk, figure, replay) : nothing}
      </div>
    </details>
  `;
}

/** Over the figure: whose play it shows, and the controls that step through its actions. */
export function replayView(desk: TeacherDesk): TemplateResult | typeof nothing {
  const { replay, replayed, marking } = desk;
  if (!replay || !replayed) return nothing;
  return html`
    <div class="replay" tabindex="-1">
      <p><b>The play of ${nameOf(replayed, marking.marks.indexOf(replayed))}</b></p>
      ${transportView(replay.player, html`<button @click=${() => desk.show(undefined)}>Close</button>`)}
    </div>
  `;
}
