import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { type Control, PANELS } from "../model/brief.js";
import type { Figure } from "../model/figure.js";
import type { Player } from "../model/player.js";
import type { Snapshot } from "../share/link.js";
import "./edit.js";
import { insidePanel } from "./inside.js";
import { embedOutputs, shareOutputs } from "./outputs.js";
import { policiesPanel } from "./policies.js";
import "./share.js";
import { tradeoffPanel } from "./tradeoff.js";
import "./workload.js";

export type Panel = (typeof PANELS)[number];

const LABELS: Readonly<Record<Panel, string>> = {
  edit: "Add or remove",
  policies: "Policies",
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
  readonly snapshot: () => Promise<Snapshot>;
}

function panelView(panel: Panel, { figure, player, snapshot }: Tools) {
  if (panel === "share" || panel === "embed") {
    const outputs = panel === "share" ? shareOutputs(snapshot, figure) : embedOutputs(snapshot);
    const edition = [player, player.playing || player.position, figure?.recording, figure?.busy];
    return html`<evenkeel-share-panel
      .outputs=${outputs}
      .edition=${edition}
    ></evenkeel-share-panel>`;
  }
  if (!figure) return nothing;
  switch (panel) {
    case "edit":
      return html`<evenkeel-edit-panel .figure=${figure}></evenkeel-edit-panel>`;
    case "policies":
      return policiesPanel(figure);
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
  );
  if (panels.length === 0) return nothing;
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
  return html`
    <div class="tools">${panels.map(button)}</div>
    ${open ? html`<div class="panel" role="group" aria-label=${LABELS[open]}>${keyed(open, panelView(open, tools))}</div>` : nothing}
  `;
}
