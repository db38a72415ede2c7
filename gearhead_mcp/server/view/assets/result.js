// A result as the server worded it. A panel is the whole result, or one joint of a robot.

const BAR_END = 1.25; // The share of its limit at which a bar is full.

const badge = (verdict) => html("span", { class: `badge ${verdict}` }, icon(verdict), word(verdict));

function notice(kind, title, ...content) {
  return html("div", { class: `notice ${kind}` }, icon(kind), html("div", {}, html("strong", {}, title), content));
}

function bar(check) {
  const filling = html("span", {});
  filling.style.width = `${(100 * Math.min(check.share, BAR_END)) / BAR_END}%`;
  return html("span", { class: `bar ${check.passed ? "pass" : "fail"}`, "aria-hidden": "true" }, filling);
}

function headline(panel, tag, title) {
  const motor = panel.motor && html("span", { class: "motor" }, `+ ${panel.motor}`);
  const facts = [
    panel.code &&
      html("span", {}, word("pair", { name: word("ordering code"), value: "" }), html("code", {}, panel.code)),
    panel.motorAbout && html("span", {}, word("pair", { name: word("motor"), value: said(panel.motorAbout) })),
  ];
  const tile = ({ label, value, aside }) =>
    html(
      "div",
      {},
      html("dt", {}, said(label)),
      html("dd", {}, said(value)),
      aside && html("dd", { class: "aside" }, said(aside)),
    );
  return [
    html(
      "header",
      {},
      panel.verdict && badge(panel.verdict),
      panel.model && html(tag, { class: "model" }, html("span", {}, said(panel.model)), " ", motor),
      html("span", { class: "title" }, title),
    ),
    facts.some(Boolean) && html("p", { class: "facts" }, facts),
    panel.regrets.length > 0 && notice("caution", word("caution"), list(panel.regrets)),
    said(panel.why) && html("p", { class: "why" }, prose(panel.why)),
    panel.advice.length > 0 && notice("advice", word("advice"), list(panel.advice)),
    panel.figures.length > 0 && html("dl", {}, panel.figures.map(tile)),
    panel.caveat && html("p", { class: "caveat" }, said(panel.caveat)),
  ];
}

/** A list that folds away. `opened` holds which ones the reader has open. */
function fold(key, title, texts, opened) {
  const toggle = ({ target }) => (target.open ? opened.add(key) : opened.delete(key));
  return (
    texts.length > 0 &&
    html("details", { open: opened.has(key) && "", toggle }, html("summary", { id: key }, title), list(texts))
  );
}

/** What was not checked is named even while its reasons are folded away. */
function unchecked(panel, opened) {
  const title = [
    word("pair", { name: word("not_checked"), value: "" }),
    html("span", { class: "names" }, said(panel.unchecked)),
  ];
  return fold("not_checked", title, panel.not_checked, opened);
}

function checks(panel, opened) {
  const row = (check, index) => {
    const verdict = check.passed ? "pass" : "fail";
    return html(
      "li",
      { class: index === panel.tightest ? `${verdict} tightest` : verdict },
      icon(verdict, word(verdict)),
      html("span", { class: "name" }, said(check.name)),
      html("span", { class: "share" }, check.percent),
      bar(check),
      html("span", { class: "figures" }, prose(check.figures)),
    );
  };
  const rows = html("ul", { class: "checks" }, panel.checks.map(row));
  const content = [panel.checks.length > 0 && [heading(word("checks"), word("bars")), rows], unchecked(panel, opened)];
  return content.some(Boolean) && html("section", {}, content);
}

const heading = (text, aside) =>
  html("div", { class: "heading" }, html("h2", {}, text), aside && html("span", {}, aside));

function jointList(arm, current, choose, opened) {
  const row = (joint, index) => {
    const tightest = joint.checks[joint.tightest];
    const [first] = joint.figures;
    const hardware = [said(joint.model), joint.motor].filter(Boolean).join(" + ");
    return html(
      "button",
      { type: "button", id: `joint-${index}`, "aria-pressed": String(index === current), click: () => choose(index) },
      joint.verdict && icon(joint.verdict, word(joint.verdict)),
      html("span", { class: "name" }, joint.name),
      html(
        "span",
        { class: "hardware" },
        prose(hardware || word("pair", { name: said(first.label), value: said(first.value) })),
      ),
      tightest && [
        html("span", { class: "used" }, said(tightest.name)),
        bar(tightest),
        html("span", { class: "share" }, tightest.percent),
      ],
    );
  };
  const rows = html("div", { class: "joints" }, arm.joints.map(row));
  return html("section", {}, heading(word("joints"), word("joints_help")), rows, unchecked(arm, opened));
}

const charts = (panel) => panel.charts.length > 0 && html("section", { class: "charts" }, panel.charts.map(figure));

function smallPrint(view, opened) {
  const folds = ["warnings", "assumptions"].map((key) =>
    fold(key, word("counted", { name: word(key), count: view[key].length }), view[key], opened),
  );
  return folds.some(Boolean) && html("section", {}, folds);
}
