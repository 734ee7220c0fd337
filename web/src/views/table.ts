import { html, type TemplateResult } from "lit";

/** Of a table of moves. */
export const MOST_ROWS = 200;

/** A table whose first column names the rows. It scrolls within its own box. */
export function tableView(
  title: string,
  { head, rows }: { head: readonly unknown[]; rows: readonly (readonly unknown[])[] },
): TemplateResult {
  return html`
    <div class="scroller" role="group" tabindex="0" aria-label=${title}>
      <table>
        <thead>
          <tr>
            ${head.map((name) => html`<th scope="col">${name}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            ([name, ...cells]) =>
              html`<tr>
                <th scope="row">${name}</th>
                ${cells.map((cell) => html`<td>${cell}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
  `;
}
