// Making and changing elements. Text only ever becomes a text node.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * @param {Record<string, string>} attributes
 * @param {(button: HTMLButtonElement) => unknown} onPress
 * @param {(Node | string)[]} children
 */
export function button(attributes, onPress, ...children) {
  const element = make("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", () => onPress(element));
  return element;
}

/** @param {string} name A symbol of index.html. */
export function icon(name) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.setAttribute("aria-hidden", "true");
  svg.append(document.createElementNS(svg.namespaceURI, "use"));
  setIcon(svg, name);
  return svg;
}

/** @param {string} selector */
export function find(selector) {
  const element = document.querySelector(selector);
  if (!(element instanceof HTMLElement)) throw new Error(`the page lacks ${selector}`);
  return element;
}

// The setters leave alone what is so already, which spares the browser a layout and a screen reader a repeat.

/** @type {(svg: SVGElement, name: string) => void} */
export function setIcon(svg, name) {
  if (svg.firstElementChild) setAttribute(svg.firstElementChild, "href", `#${name}`);
}

/** @type {(element: Element, text: string) => void} */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @type {(element: Element, name: string, value: string | boolean) => void} */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

/** @type {(parent: Element, children: Element[]) => boolean} Returns whether anything moved. */
export function setChildren(parent, children) {
  const kept = new Set(children);
  const gone = [...parent.children].filter((child) => !kept.has(child));
  gone.forEach((child) => child.remove());
  let hasMoved = gone.length > 0;
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) {
      next = child.nextElementSibling;
    } else {
      parent.insertBefore(child, next);
      hasMoved = true;
    }
  }
  return hasMoved;
}

/** @param {string} words The catalog's, as `color-temperature`. Names with capitals, as `S-Video`, stay as they are. */
export function spoken(words) {
  if (words !== words.toLowerCase()) return words;
  return words.replace(/\b-\b/g, " ").replace(/^./, (first) => first.toUpperCase());
}

/** @param {number} count */
export function projectors(count) {
  return count === 1 ? "1 projector" : `${count} projectors`;
}

export function timeNow() {
  return new Date().toLocaleTimeString([], { hourCycle: "h23" });
}
