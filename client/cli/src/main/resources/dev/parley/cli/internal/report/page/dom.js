// Builds a page. Strings only ever become text nodes, so no user's text can become markup.

/** @typedef {Node | string} Child */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function populate(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return populate(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return populate(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @returns {unknown} what was given to `Page.html` */
export function pageData() {
  return JSON.parse(document.getElementById("data")?.textContent ?? "null");
}

/**
 * A drop-down list whose values are the places of its labels.
 * @param {string} name
 * @param {string[]} labels
 * @param {number} chosen
 * @param {(index: number) => void} onChoose
 */
export function chooser(name, labels, chosen, onChoose) {
  const options = labels.map((label, value) => html("option", { value }, label));
  const select = html("select", { "aria-label": name }, ...options);
  select.selectedIndex = chosen;
  select.addEventListener("change", () => onChoose(select.selectedIndex));
  return select;
}

/**
 * @param {string} label
 * @param {() => void} onPress
 * @param {Attributes} attributes
 */
export function button(label, onPress, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onPress);
  return element;
}

/** @param {string[][]} facts pairs of a label and a text */
export function factList(facts) {
  const rows = facts.map(([label, text]) => html("div", {}, html("dt", {}, label), html("dd", {}, text)));
  return html("dl", { class: "facts" }, ...rows);
}

/** @param {string[]} warnings */
export function warningList(warnings) {
  const items = warnings.map((text) => html("li", {}, text));
  return items.length === 0 ? "" : html("ul", { class: "warnings" }, ...items);
}

/** @param {string} color */
export function swatch(color) {
  const element = html("span", { class: "swatch" });
  element.style.background = color;
  return element;
}

/**
 * @param {string} text
 * @param {number} most characters, of which the last are kept if `keepEnd`
 */
export function shorten(text, most, keepEnd = false) {
  const characters = [...text];
  if (characters.length <= most) return text;
  return keepEnd ? `…${characters.slice(1 - most).join("")}` : `${characters.slice(0, most - 1).join("")}…`;
}
