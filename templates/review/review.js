// Reviewing in the browser: ticks, comments and the review file. The page reads the same without it.
// The file's format and rules are those of calcsheets/archive/review; keep the two in step.
(() => {
  "use strict";
  const FORMAT = "calcsheets-review";
  const VERSION = 1;
  const MOST_BYTES = 50 * 2 ** 20;

  let record, review, unsaved, lines, rows, toolbar;
  let fileName = `${decodeURIComponent(location.pathname.split("/").pop()).replace(/\.html?$/i, "") || "package"}.review.json`;
  const deletable = new Set();

  // Users' text only ever enters the page as text nodes.
  function make(tag, attributes, ...children) {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (typeof value === "function") element.addEventListener(name, value);
      else element.setAttribute(name, value);
    }
    element.append(...children.filter(Boolean));
    return element;
  }
  const button = (text, click, attributes) => make("button", { type: "button", click, ...attributes }, text);
  const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const quoted = ({ member, line }) => (line ? `${member}/${line}` : member);
  const today = () => new Date(Date.now() - new Date().getTimezoneOffset() * 60000).toISOString().slice(0, 10);

  // The review as data

  function* leaves(data, rounded = (number) => number) {
    if (Array.isArray(data)) {
      for (const item of data) yield* leaves(item, rounded);
    } else if (data !== null && typeof data === "object") {
      for (const key of Object.keys(data).sort()) yield* [key, ...leaves(data[key], rounded)];
    } else if (typeof data === "number") {
      const bytes = new DataView(new ArrayBuffer(8));
      bytes.setFloat64(0, rounded(data));
      yield bytes.getBigUint64(0).toString(16).padStart(16, "0");
    } else {
      yield String(data);
    }
  }

  // Single precision drops the bits in which machines differ. Release 0.1.0 summed them all.
  const checksums = (line) => [checksum(line, Math.fround), checksum(line)];

  function checksum(line, rounded) {
    let crc = -1;
    for (const byte of new TextEncoder().encode([...leaves(line, rounded)].join("\0"))) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return (~crc >>> 0).toString(16).padStart(8, "0");
  }

  const letters = (name) => name.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, "");
  const sameName = (first, second) => letters(first) === letters(second);

  function samePerson(first, second) {
    const people = (names) => [names, ...names.normalize("NFKD").split(/[,;/&+]|\band\b/i)].map(letters);
    return people(first).some((name) => name && people(second).includes(name));
  }

  const identity = (comment) => JSON.stringify(["member", "line", "by", "date", "text"].map((key) => comment[key]));
  const mayClose = (comment, name) =>
    samePerson(name, comment.by) || !samePerson(name, record.project.calc_by || review?.designer || "");
  const isOpen = (comment) => !comment.closed_by || !mayClose(comment, comment.closed_by);
  const stands = (tick) => Boolean(lines.get(quoted(tick))?.checksums().includes(tick.checksum));
  const nextNumber = (comments) => comments.reduce((last, comment) => Math.max(last, comment.number), 0) + 1;

  function union(ours = [], theirs = []) {
    const spelt = (item) => [...leaves(item)].join("\0");
    // Counted, since the same words may be said twice in a day.
    const left = new Map();
    const count = (key, step) => left.set(key, (left.get(key) ?? 0) + step).get(key);
    for (const item of ours) count(spelt(item), 1);
    return [...ours, ...theirs.filter((item) => count(spelt(item), -1) < 0)];
  }

  // A comment stays closed only if whoever closed it had every reply before them.
  function joined(ours, theirs) {
    const replies = union(ours.replies, theirs.replies);
    const unread = (copy) => union(copy.replies, replies).slice(copy.replies?.length ?? 0);
    const closed = (copy) => !isOpen(copy) && unread(copy).every((said) => sameName(said.by, copy.closed_by));
    return { replies, closed_by: [ours, theirs].find(closed)?.closed_by };
  }

  // Our copy of each of theirs. Comments in the same words are told by their replies.
  function matched(ours, theirs) {
    const count = (replies) => replies?.length ?? 0;
    const shared = (a, b) => count(a.replies) + count(b.replies) - union(a.replies, b.replies).length;
    const inStep = (a, b) => a.replies.every((said, n) => !b.replies[n] || union([said], [b.replies[n]]).length === 1);
    // Surest is one thread under one number, which has only grown in either copy.
    const surest = ([a, b]) => a.number === b.number && shared(a, b) > 0 && inStep(a, b);
    const likeness = ([a, b]) => 2 * shared(a, b) + Number(a.number === b.number);
    const identities = ours.map(identity);
    const pairs = theirs.flatMap((their) => {
      const wanted = identity(their);
      return ours.filter((_, index) => identities[index] === wanted).map((our) => [our, their]);
    });
    const copies = new Map();
    const free = new Set(ours);
    for (const [our, their] of pairs.sort((a, b) => surest(b) - surest(a) || likeness(b) - likeness(a))) {
      if (!copies.has(their) && free.delete(our)) copies.set(their, our);
    }
    return copies;
  }

  function merged(ours, theirs) {
    const comments = structuredClone(ours.comments ?? []);
    const copies = matched(comments, theirs.comments ?? []);
    for (const comment of theirs.comments ?? []) {
      const sameNumber = comments.find((each) => each.number === comment.number);
      const same = copies.get(comment);
      if (same) {
        Object.assign(same, joined(same, comment));
      } else {
        const number = sameNumber ? nextNumber([...comments, ...theirs.comments]) : comment.number;
        comments.push({ ...comment, number });
      }
    }
    return {
      format: FORMAT,
      version: VERSION,
      job: ours.job || theirs.job,
      designer: ours.designer || theirs.designer,
      ticks: union(ours.ticks, theirs.ticks),
      comments: comments.sort((a, b) => a.number - b.number),
      sign_offs: union(ours.sign_offs, theirs.sign_offs),
    };
  }

  function parsed(text) {
    let found;
    try {
      found = JSON.parse(text);
    } catch {
      throw new Error(text.includes(FORMAT) ? "The review file is cut short or damaged." : "This is not a review file.");
    }
    if (found?.format !== FORMAT) throw new Error("This is not a review file.");
    if (found.version > VERSION) throw new Error("The review file is from a newer calcsheets than this page.");
    const all = (items = [], keys, more = () => true) =>
      Array.isArray(items) && items.every((item) => keys.every((key) => typeof item?.[key] === "string") && more(item));
    const soundComment = (comment) =>
      Number.isInteger(comment.number) &&
      typeof (comment.closed_by ?? "") === "string" &&
      all(comment.replies, ["by", "date", "text"]);
    const sound =
      typeof (found.designer ?? "") === "string" &&
      all(found.ticks, ["member", "line", "by", "date", "checksum"]) &&
      all(found.comments, ["member", "line", "by", "date", "text"], soundComment) &&
      all(found.sign_offs, ["member", "role", "by", "date", "digest"]);
    if (!sound) throw new Error("The review file is damaged.");
    if (found.job && record.project.job && found.job !== record.project.job) {
      throw new Error(`The review is of job ${found.job}, but this package is job ${record.project.job}.`);
    }
    return found;
  }

  // Keeping it

  // The browser's storage is only a safety net, and may be switched off or full.
  function remembered(key, value) {
    try {
      if (value === undefined) return localStorage.getItem(`calcsheets:${key}`);
      if (value) localStorage.setItem(`calcsheets:${key}`, value);
      else localStorage.removeItem(`calcsheets:${key}`);
    } catch {}
    return null;
  }

  function changed(...references) {
    unsaved = true;
    remembered(record.fingerprint, JSON.stringify(review));
    remembered(`${record.fingerprint}:unsaved`, "yes");
    say("");
    refresh(references);
  }

  const drafts = () => [...document.querySelectorAll(".review-form")].filter((form) => form.querySelector("textarea").value.trim());

  function save() {
    // A comment that is typed but not yet added would otherwise be missing from the file.
    if (drafts().length && !reviewer()) return;
    for (const form of drafts()) form.querySelector(".review-primary").click();
    const file = new Blob([`${JSON.stringify(review, null, 2)}\n`], { type: "application/json" });
    const link = make("a", { href: URL.createObjectURL(file), download: fileName });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    unsaved = false;
    remembered(`${record.fingerprint}:unsaved`, "");
    deletable.clear();
    say(`Saved as ${fileName}, with your downloads.`);
    refresh();
  }

  // Notepad and PowerShell may save text as UTF-16.
  async function textOf(file) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]]).decode(bytes);
  }

  async function load({ target }) {
    const [file] = target.files;
    if (!file) return;
    try {
      if (file.size > MOST_BYTES) throw new Error("This is too large to be a review file.");
      review = merged(parsed(await textOf(file)), review);
      fileName = file.name;
      remembered(record.fingerprint, JSON.stringify(review));
      say(`Opened ${file.name}.`);
      refresh();
    } catch (error) {
      say(`${file.name}: ${error.message}`);
    }
    target.value = "";
  }

  // What a checker does

  function reviewer() {
    const name = toolbar.name.value.trim();
    if (!name) {
      say("Type your name or initials first.");
      toolbar.name.focus();
    }
    return name;
  }

  function toggleTicks(references) {
    const by = reviewer();
    if (!by) return;
    const isOwn = (tick) => sameName(tick.by, by);
    const ticked = new Set(review.ticks.filter(isOwn).filter(stands).map(quoted));
    const clearing = references.every((reference) => ticked.has(reference));
    const affected = references.filter((reference) => clearing || !ticked.has(reference));
    review.ticks = review.ticks.filter((tick) => !(affected.includes(quoted(tick)) && isOwn(tick)));
    for (const { member, line, checksums } of clearing ? [] : affected.map((reference) => lines.get(reference))) {
      review.ticks.push({ member, line, by, date: today(), checksum: checksums()[0] });
    }
    changed(...references);
  }

  function compose(before, label, submit) {
    if (before.nextElementSibling?.matches("form")) return before.nextElementSibling.querySelector("textarea").focus();
    const text = make("textarea", { rows: 2, "aria-label": label, placeholder: label });
    const form = make("form", { class: "review-form" }, text);
    const add = () => {
      const by = reviewer();
      if (!by || !text.value.trim()) return;
      form.remove();
      submit({ by, date: today(), text: text.value.trim() });
    };
    form.append(button("Add", add, { class: "review-primary" }), button("Cancel", () => form.remove()));
    text.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && add());
    before.after(form);
    text.focus();
  }

  function addComment(row) {
    compose(row.thread, `Comment on ${quoted(row)}`, (said) => {
      const number = nextNumber(review.comments);
      review.comments.push({ number, member: row.member, line: row.line, ...said });
      deletable.add(identity(review.comments.at(-1)));
      changed(quoted(row));
    });
  }

  function commentCard(comment, row) {
    const byline = (said) => make("div", { class: "review-byline" }, `${said.by}, ${said.date}`);
    // Opening a file while a reply is being typed may renumber the comment.
    const current = () => {
      const alike = review.comments.filter((each) => identity(each) === identity(comment));
      return alike.find((each) => each.number === comment.number) ?? alike[0];
    };
    const update = (change) => {
      Object.assign(current(), change);
      changed(quoted(row));
    };
    const reply = () =>
      compose(row.thread, `Reply to comment ${comment.number}`, (said) =>
        update({
          replies: [...(current().replies ?? []), said],
          closed_by: sameName(said.by, current().closed_by ?? "") ? current().closed_by : undefined,
        }),
      );
    const close = () => {
      const by = reviewer();
      if (by && mayClose(comment, by)) update({ closed_by: by });
      else if (by) say("The designer replies to a comment; a checker closes it.");
    };
    const remove = () => {
      review.comments = review.comments.filter((each) => each.number !== comment.number);
      changed(quoted(row));
    };
    const open = isOpen(comment);
    return make(
      "div",
      { class: `review-comment ${open ? "review-open" : ""}` },
      make("b", {}, `Comment ${comment.number} on ${quoted(comment) || "the whole package"}: ${open ? "open" : `closed by ${comment.closed_by}`}`),
      comment.line && quoted(comment) !== quoted(row) && " (that line is not on these sheets)",
      byline(comment),
      make("p", {}, comment.text),
      ...(comment.replies ?? []).map((said) => make("blockquote", {}, byline(said), make("p", {}, said.text))),
      button("Reply", reply),
      open && button("Close comment", close),
      deletable.has(identity(comment)) && button("Delete", remove),
    );
  }

  // The page

  const say = (message) => (toolbar.message.textContent = message);
  const homeOf = (comment) => rows.get(quoted(comment)) ?? rows.get(comment.member || record.members[0].id);

  function refresh(references) {
    const ticks = new Map();
    for (const tick of review.ticks) ticks.set(quoted(tick), [...(ticks.get(quoted(tick)) ?? []), tick]);
    const described = (tick) => `ticked by ${tick.by}, ${tick.date}${stands(tick) ? "" : ", but changed since"}`;
    for (const reference of references ?? rows.keys()) {
      const row = rows.get(reference);
      if (!row?.thread) continue;
      row.thread.replaceChildren(...review.comments.filter((c) => homeOf(c) === row).map((c) => commentCard(c, row)));
      const given = ticks.get(reference) ?? [];
      const state = !given.length ? "" : given.some(stands) ? "ticked" : "stale";
      row.element.dataset.review = state;
      row.tick?.setAttribute("aria-pressed", state === "ticked");
      row.tick?.setAttribute("title", [reference, ...given.map(described)].join("\n"));
    }
    const shown = [...ticks].filter(([reference]) => rows.has(reference)).map(([, given]) => given);
    const ticked = shown.filter((given) => given.some(stands)).length;
    toolbar.progress.textContent = [
      `${ticked} of ${counted(toolbar.lineCount, "line")} ticked`,
      shown.length > ticked && `${shown.length - ticked} changed since ticked`,
      counted(review.comments.filter(isOpen).length, "open comment"),
      unsaved && "not saved",
    ].filter(Boolean).join(" · ");
  }

  function addControls(sheet) {
    const own = [...rows.values()].filter((row) => !row.thread && row.sheet === sheet);
    for (const row of own) {
      const reference = quoted(row);
      const covered = own.filter((each) => each.isLine && `${quoted(each)}/`.startsWith(`${reference}/`)).map(quoted);
      const label = row.isLine ? `Tick ${reference}` : `Tick every line of ${reference}`;
      const tick = row.line && button("✓", () => toggleTicks(covered), { class: "review-tick", "aria-label": label, title: label });
      const note = { "aria-label": `Comment on ${reference}`, title: `Comment on ${reference}` };
      row.tick = row.isLine ? tick : null;
      row.thread = make("div", { class: "review-thread" });
      row.element.before(make("div", { class: "review-controls" }, make("div", {}, button("+", () => addComment(row), note), tick)));
      row.element.after(row.thread);
    }
    refresh(own.map(quoted));
  }

  function findRows() {
    const found = new Map();
    const add = (element, sheet, line, isLine) => {
      const row = { element, sheet, member: sheet.dataset.member ?? sheet.dataset.chapter, line, isLine };
      if (element && !found.has(quoted(row))) found.set(quoted(row), row);
    };
    for (const sheet of document.querySelectorAll(":is([data-member], [data-chapter]):has([data-ref])")) {
      add(sheet.querySelector(".member-heading, [data-ref]"), sheet, "", false);
      for (const element of sheet.querySelectorAll("[data-ref]")) {
        const line = lines.get(element.dataset.ref);
        if (!line) continue;
        if (record.style.detail !== "summary") add(element.closest(".part")?.querySelector(".part-heading"), sheet, line.part, false);
        add(element, sheet, line.line, true);
      }
    }
    return found;
  }

  function goToNextOpen() {
    const open = review.comments.filter((comment) => isOpen(comment) && homeOf(comment));
    const next = open.find((comment) => comment.number > toolbar.visited) ?? open[0];
    if (!next) return say("No comment on these sheets is open.");
    toolbar.visited = next.number;
    addControls(homeOf(next).sheet);
    homeOf(next).thread.scrollIntoView({ block: "center" });
  }

  function moveBetweenTicks(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !event.target.matches(".review-tick")) return;
    const ticks = [...document.querySelectorAll(".review-tick[aria-pressed], .review-tick:focus")];
    const next = ticks[ticks.indexOf(event.target) + step];
    event.preventDefault();
    next?.focus({ preventScroll: true });
    next?.scrollIntoView({ block: "center" });
  }

  function addToolbar() {
    const picker = make("input", { type: "file", accept: ".json", hidden: "", change: load });
    toolbar = {
      name: make("input", { size: 8, input: () => remembered("name", toolbar.name.value) }),
      progress: make("span", { class: "review-progress" }),
      message: make("div", { class: "review-message", role: "status" }),
      lineCount: [...rows.values()].filter((row) => row.isLine).length,
      visited: 0,
    };
    toolbar.name.value = remembered("name") ?? "";
    document.body.append(
      make(
        "div",
        { class: "review-toolbar", role: "region", "aria-label": "Review" },
        toolbar.message,
        make("label", {}, "Your name ", toolbar.name),
        toolbar.progress,
        button("Next open comment", goToNextOpen),
        button("Open review…", () => picker.click()),
        button("Save review", save, { class: "review-primary" }),
        button("Hide", () => document.body.classList.remove("reviewing")),
        picker,
      ),
    );
  }

  // Nothing is parsed or added until it is asked for, and then a member at a time: a package may hold a thousand.
  function start() {
    record = JSON.parse(document.getElementById("calcsheets-record").textContent);
    lines = new Map();
    for (const member of [...(record.chapters ?? []), ...record.members]) {
      for (const part of member.parts) {
        for (const line of part.lines) {
          let sums;
          const entry = { member: member.id, part: part.key, line: `${part.key}/${line.key}`, checksums: () => (sums ??= checksums(line)) };
          lines.set(quoted(entry), entry);
        }
      }
    }
    const signOffs = (record.sign_offs ?? []).map(({ lapsed, ...signOff }) => signOff);
    review = merged({}, { job: record.project.job, designer: record.project.calc_by, comments: record.comments, sign_offs: signOffs });
    rows = findRows();
    addToolbar();
    say("Tick a line with ✓ and comment with +. The arrow keys move between ticks.");
    try {
      review = merged(parsed(remembered(record.fingerprint) ?? ""), review);
      unsaved = Boolean(remembered(`${record.fingerprint}:unsaved`));
      say("Your last review of this package in this browser is restored.");
    } catch {}
    refresh();
    const nearing = (entries) => entries.forEach((entry) => entry.isIntersecting && addControls(entry.target));
    const observer = new IntersectionObserver(nearing, { rootMargin: "200% 0px" });
    const sheets = [...new Set([...rows.values()].map((row) => row.sheet))];
    sheets.slice(0, 10).forEach(addControls);
    sheets.slice(10).forEach((sheet) => observer.observe(sheet));
    addEventListener("keydown", moveBetweenTicks);
    addEventListener("beforeunload", (event) => (unsaved || drafts().length) && event.preventDefault());
  }

  function show() {
    if (!toolbar) start();
    document.body.classList.add("reviewing");
    if (!toolbar.name.value) toolbar.name.focus();
  }

  document.body.append(button("Review", show, { class: "review-start review-primary" }));
})();
