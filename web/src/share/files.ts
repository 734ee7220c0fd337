export function download(name: string, text: string): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 10_000);
}

const PAINT = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linejoin",
  "paint-order",
  "opacity",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
];

const MARGIN = 12;
const HEADING = 20;

function assign(element: Element | null, attributes: Record<string, string | number>): void {
  for (const [name, value] of Object.entries(attributes))
    element?.setAttribute(name, String(value));
}

/** A drawing, whose first rectangle is its paper, as a file that needs no style sheet. */
export function standaloneSvg(drawing: SVGSVGElement, title: string): string {
  const copy = (from: Element): Element => {
    const to = document.createElementNS(from.namespaceURI, from.localName);
    const style = getComputedStyle(from);
    for (const { name, value } of from.attributes)
      if (name !== "class") to.setAttribute(name, value);
    for (const name of PAINT) to.setAttribute(name, style.getPropertyValue(name));
    for (const child of from.childNodes) {
      if (child instanceof Element) to.append(copy(child));
      else if (child instanceof Text) to.append(child.data.replace(/\p{Cc}/gu, " ")); // XML bars control characters
    }
    return to;
  };
  const file = copy(drawing);
  const { width, height } = drawing.viewBox.baseVal;
  const box = {
    x: -MARGIN,
    y: -MARGIN - HEADING,
    width: width + 2 * MARGIN,
    height: height + 2 * MARGIN + HEADING,
  };
  assign(file, { viewBox: Object.values(box).join(" "), width: box.width, height: box.height });
  assign(file.querySelector("rect"), box);
  const heading = document.createElementNS(file.namespaceURI, "text");
  assign(heading, {
    y: -8,
    fill: getComputedStyle(drawing).color,
    "font-size": 13,
    "font-weight": 600,
  });
  heading.append(title);
  file.append(heading);
  return new XMLSerializer().serializeToString(file);
}
