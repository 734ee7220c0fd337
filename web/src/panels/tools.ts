import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Figure } from "../model/figure.js";
import type { Player } from "../model/player.js";
import type { Snapshot } from "../share/link.js";
import { icon } from "../views/icons.js";
import "./build.js";
import { codePanel } from "./code.js";
import { type Control, type Panel, PANELS } from "./controls.js";
import "./edit.js";
import "./embed.js";
import { insidePanel } from "./inside.js";
import { shareOutputs } from "./outputs.js";
import { policiesPanel } from "./policies.js";
import "./share.js";
import { tradeoffPanel } from "./tradeoff.js";
import "./workload.js";

const LABELS: Readonly<Record<Panel, string>> = {
  edit: "Add or remove",
  build: "Build",
  policies: "Policies",
  code: "Your policy",
  workload: "Workload",
  tradeoff: "Trade-off",
  inside: "Inside",
  share: "Share",
  embed: "Embed",
};

export interface Tools {
  readonly controls: ReadonlySet<Control>;
  /** The flow lesson has none. */
  readonly figure: Figure | undefined;
  readonly player: Player;
  readonly open: Panel | undefined;
  readonly unfold: (panel: Panel | undefined) => void;
  readonly present: () => void;
  /** Whether it is a free figure, and neither a lesson nor homework. */
  readonly settable: boolean;
  readonly snapshot: () => Promise<Snapshot>;
}

function panelView(panel: Panel, { figure, player, snapshot, settable }: Tools) {
  if (panel === "share" || panel === "embed") {
    const edition = [
      player,
      player.playing || player.position,
      figure?.recording,
      figure?.recorder.busy,
    ];
    if (panel === "embed")
      return html`<evenkeel-embed-panel
        .figure=${settable ? figure : undefined}
        .snapshot=${snapshot}
        .edition=${edition}
      ></evenkeel-embed-panel>`;
    return html`<evenkeel-share-panel
      .outputs=${shareOutputs(snapshot, figure)}
      .edition=${edition}
    ></evenkeel-share-panel>`;
  }
  if (!figure) return nothing;
  switch (panel) {
    case "edit":
      return html`<evenkeel-edit-panel .figure=${figure}></evenkeel-edit-panel>`;
    case "build":
      return html`<evenkeel-build-panel .figure=${figure}></evenkeel-build-panel>`;
    case "policies":
      return policiesPanel(figure);
    case "code":
      return codePanel(figure);
    case "workload":
      return html`<evenkeel-workload-panel .figure=${figure}></evenkeel-workload-panel>`;
    case "tradeoff":
      return tradeoffPanel(figure);
    case "inside":
      return insidePanel(figure);
  }
}

/** A row of buttons, each of which unfolds its panel. */
export function toolsView(tools: Tools) {
  const { controls, figure, unfold } = tools;
  const panels = PANELS.filter(
    (panel) => controls.has(panel) && (figure || panel === "share" || panel === "embed"),
  ).filter((panel) => panel !== "code" || tools.settable);
  if (panels.length === 0 && !controls.has("present")) return nothing;
  const open = panels.find((panel) => panel === tools.open);
  const button = (panel: Panel): TemplateResult => html`
    <button
      class="tool-${panel}"
      aria-expanded=${panel === open}
      @click=${() => unfold(panel === open ? undefined : panel)}
    >
      ${LABELS[panel]}
    </button>
  `;
  const present = html`<button class="tool-present" @click=${tools.present}>
    ${icon("screen")}Present
  </button>`;
  const isOutput = (panel: Panel) => panel === "share" || panel === "embed";
  return html`
    <div class="tools">
      ${panels.filter((panel) => !isOutput(panel)).map(button)}
      ${controls.has("present") ? present : nothing} ${panels.filter(isOutput).map(button)}
    </div>
    ${open ? html`<div class="panel" role="group" aria-label=${LABELS[open]}>${keyed(open, panelView(open, tools))}</div>` : nothing}
  `;
}
