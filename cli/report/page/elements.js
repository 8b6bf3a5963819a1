// @ts-check
// Makes elements. Text only ever becomes a text node, so no name is read as markup.
"use strict";

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function html(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

/** @param {Element} element @param {Attributes} attributes */
function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
}

/** @param {Point[]} points */
function pathThrough(points) {
  return points.map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
}

/** @param {[string, ...(Node | string)[]][]} entries Each is a class of colour, and its meaning. */
function legend(entries) {
  const items = entries.map(([colour, ...words]) => html("li", "", html("i", colour), ...words));
  return html("ul", "legend", ...items);
}

/**
 * A box that is drawn again whenever its width changes, so that text keeps its size.
 * @param {(width: number) => Element} draw
 */
function picture(draw) {
  const element = html("div", "picture");
  let width = 0;
  const redraw = () => {
    width = element.clientWidth;
    element.replaceChildren(draw(Math.max(width, 280)));
  };
  // A scroll bar that the drawing brings changes the width again, so wait for the next frame.
  new ResizeObserver(() => {
    if (element.clientWidth !== width) requestAnimationFrame(redraw);
  }).observe(element);
  return { element, redraw };
}

/** @param {string} id @param {string} title @param {string} caption @param {Node[]} children */
function card(id, title, caption, ...children) {
  const section = html("section", "", html("h2", "", title), ...children);
  section.id = id;
  if (caption) section.append(html("p", "caption", caption));
  return section;
}

const ruler = document.createElement("canvas").getContext("2d");
if (ruler) ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;

/** @param {string} text */
function textWidth(text) {
  return ruler ? ruler.measureText(text).width : 7 * text.length;
}

/**
 * Truncates the text to the width. The result may be empty.
 * @param {string} text
 * @param {number} width
 */
function fitted(text, width) {
  if (width < 7) return "";
  if (textWidth(text) <= width) return text;
  const letters = [...text].slice(0, width / 3);
  while (letters.length > 2 && textWidth(`${letters.join("")}…`) > width) letters.pop();
  return letters.length > 2 ? `${letters.join("")}…` : "";
}
