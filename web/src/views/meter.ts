import { html, svg, type TemplateResult } from "lit";

/** A value beside the level that it is measured against. */
export interface Meter {
  readonly label: string;
  readonly value: number;
  readonly level: number;
  /** Where the bar starts: 0 when left out, and 1 for a factor. */
  readonly floor?: number;
  readonly format: (value: number) => string;
  /** Introduces the level: "Theorem 1 allows". */
  readonly versus: string;
  /** The level is only for comparison, so passing it breaks nothing. */
  readonly lenient?: boolean;
  /** The CSS class of the pane that it reads. */
  readonly tone?: string | undefined;
}

export function meterView({
  label,
  value,
  level,
  floor = 0,
  format,
  versus,
  lenient,
  tone,
}: Meter): TemplateResult {
  const broken = !lenient && value > level + 1e-9;
  const along = (part: number) =>
    `${(100 * (part - floor)) / (1.04 * (Math.max(value, level) - floor) || 1)}%`;
  return html`
    <div class="meter ${tone ?? "tone-plain"} ${broken ? "broken" : ""}">
      <p><span>${label}</span> <b>${format(value)}</b></p>
      <svg aria-hidden="true">
        ${svg`
          <rect class="track" y="25%" width="100%" height="50%" rx="3" />
          <rect y="25%" width=${along(value)} height="50%" rx="3" />
          <line x1=${along(level)} x2=${along(level)} y2="100%" />`}
      </svg>
      <p class="hint">${broken ? "Broken: " : ""}${versus} ${format(level)}</p>
    </div>
  `;
}
