import { html, type TemplateResult } from "lit";
import type { OptionInfo } from "../core.js";
import type { Figure } from "../model/figure.js";
import { capitalised } from "../model/format.js";
import { type Contender, MOST_PANES, type Settings, toneOf, YOU } from "../model/setup.js";
import { inputField, selectField } from "../views/fields.js";
import { titleOf } from "../views/pane.js";

/** These hold for all panes. Any option can also be set for one pane alone. */
const SHARED: Readonly<Record<string, string>> = { budget: "Budget", epsilon: "ε", seed: "Seed" };

/** An empty value takes the option out, which leaves it at its default. */
function withOption(settings: Settings, { name, choices }: OptionInfo, value: string): Settings {
  const others = Object.fromEntries(Object.entries(settings).filter(([key]) => key !== name));
  return value === "" ? others : { ...others, [name]: choices.length > 0 ? value : Number(value) };
}

function ownOptionView(
  figure: Figure,
  contender: Contender,
  option: OptionInfo,
  replace: (next: Contender) => void,
) {
  const label = capitalised(option.name.replaceAll("_", " "));
  const value = contender.options[option.name] ?? "";
  const usual = String(
    figure.setup.options[option.name] ?? option.default_number ?? option.choices[0] ?? "",
  );
  const enter = (text: string) =>
    replace({
      ...contender,
      options: withOption(contender.options, option, text === usual ? "" : text),
    });
  const field =
    option.choices.length > 0
      ? selectField(
          label,
          option.choices.map((choice) => [choice, choice]),
          String(value || usual),
          enter,
        )
      : inputField(label, value, enter, { placeholder: usual });
  return html`<div class="option">
    ${field}
    <p class="hint">${capitalised(option.summary)}</p>
  </div>`;
}

function slotView(figure: Figure, slot: number): TemplateResult {
  const { contenders } = figure.setup;
  const contender = contenders[slot];
  const info = figure.catalog.policies.find(({ name }) => name === contender?.policy);
  const replace = (next: Contender | undefined) =>
    figure.notices.attempt(
      figure.recorder.change({
        contenders: contenders.toSpliced(slot, 1, ...(next ? [next] : [])),
      }),
    );
  const names = figure.catalog.policies.map(({ name }): [string, string] => [
    name,
    `${titleOf(name)} (${name})`,
  ]);
  if (contenders.every((each) => each === contender || each.policy !== YOU))
    names.push([YOU, "You (place the jobs by hand)"]);
  if (contender?.own) names.unshift([contender.policy, contender.own.title]);
  const own = figure.catalog.options.filter(({ name }) => info?.options.includes(name));
  return html`
    <div class="slot ${toneOf(figure.setup, slot)}">
      ${selectField(
        `Pane ${String(slot + 1)}`,
        contender && contenders.length === 1 ? names : [["", "None"], ...names],
        contender?.policy ?? "",
        (policy) => replace(policy ? { policy, options: {} } : undefined),
      )}
      <p class="hint">${capitalised(info?.summary ?? "")}</p>
      <details ?hidden=${own.length === 0}>
        <summary>Options for this pane</summary>
        ${contender && own.map((option) => ownOptionView(figure, contender, option, replace))}
      </details>
    </div>
  `;
}

export function policiesPanel(figure: Figure): TemplateResult {
  const { options, contenders } = figure.setup;
  const shared = figure.catalog.options.filter(({ name }) => name in SHARED);
  return html`
    <div class="row">
      ${shared.map((option) =>
        inputField(
          SHARED[option.name] ?? "",
          options[option.name] ?? option.default_number ?? "",
          (value) =>
            figure.notices.attempt(
              figure.recorder.change({ options: withOption(options, option, value) }),
            ),
        ),
      )}
      <p class="hint">
        A budget of 1.5 lets moves add half to the cost. The paper’s policies fill a machine up to 2
        + ε times their guess of the optimum, and a larger ε lowers the cost that they promise. The
        seed changes their draws, and the jobs of a random scenario.
      </p>
    </div>
    <div class="slots">
      ${Array.from({ length: Math.min(MOST_PANES, contenders.length + 1) }, (_, slot) => slotView(figure, slot))}
    </div>
  `;
}
