// Elements and words. Text only ever becomes a text node or an attribute's value, never markup.

let language = "en";

/** A text from the server: one string, or one for each language. */
const said = (text) => (typeof text === "object" && text ? text[language] : (text ?? ""));

const word = (key, figures = {}) => said(SERVED.words[key]).replace(/\{(\w+)\}/g, (_, name) => figures[name]);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value);
  }
  node.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return node;
}

const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);

const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const fill = (id, ...children) => filled(document.getElementById(id), {}, children);

// Each has a shape of its own, so that colour is never the only sign.
const ICONS = {
  pass: "M3 8.5l3.4 3.4L13 4.6",
  fail: "M4 4l8 8M12 4l-8 8",
  incomplete: "M5.3 5.6a2.7 2.7 0 1 1 4.2 2.2C8.5 8.5 8 9 8 10M8 13v.1",
  advice: "M2.5 8h10.5M9 4l4 4-4 4",
  caution: "M8 2.2L1.5 13.5h13zM8 6.7v2.8M8 11.5v.1",
};

/** With `name` it is read out. Without, the text beside it says the same. */
function icon(kind, name) {
  const meaning = name ? { role: "img", "aria-label": name } : { "aria-hidden": "true" };
  return svg("svg", { class: `icon ${kind}`, viewBox: "0 0 16 16", ...meaning }, svg("path", { d: ICONS[kind] }));
}

// A model's name, or a number with its unit. Neither is long enough to overflow a line.
const UNBROKEN = /(\b[A-Z][A-Z\d]{1,7}(?:-[A-Z\d]{1,8}){1,4}\b|\d[\d,.]{0,11} (?:%|[A-Za-z·²]{1,6}(?![A-Za-z])))/;

/** A text whose lines do not break inside a name or a quantity. */
const prose = (text) =>
  said(text)
    .split(UNBROKEN)
    .map((part, index) => (index % 2 ? html("span", { class: "whole" }, part) : part));

const list = (texts) =>
  html(
    "ul",
    {},
    texts.map((text) => html("li", {}, prose(text))),
  );
