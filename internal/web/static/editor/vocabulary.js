/** @import { Entry, Language, Outline } from "../client/types.js" */

/** @typedef {Entry & {kind: string, synonyms?: string[]}} Word */

/**
 * Returns the model that a text asks for. It reads the text itself, which may not yet be free of errors.
 * @param {Language} language
 * @param {string} text
 */
export function modelOf({ models }, text) {
  const name = /^\s*model\s+(\w+)/im.exec(text)?.[1].toLowerCase();
  return models.find((model) => model.name === name) ?? models[0];
}

/** @type {Record<string, string>} The kind of name that each keyword declares. */
const declared = {
  param: "value",
  let: "value",
  var: "value",
  action: "action",
  state: "state",
  team: "team",
  mark: "mark",
};

/** The keywords that never begin a line. Each is a kind of its own. */
const inner = ["others", "but", "where"];

/** The words that can stand in one place only, by kind. */
const fixed = {
  severity: ['"mild"', '"moderate"', '"severe"'],
  level: ["beginner", "intermediate", "advanced"],
  guideline: ["figo", "nice", "nichd", "stan", "five_tier"],
  finding: ["unearned", "contradiction", "unfair", "flat"],
  phase: ["scene", "reactions", "description", "analysis", "application"],
  clause: ["within", "after", "where", "or"],
};

/**
 * Lists every word that means something in a text: its own names, its model's, and the language's.
 * @param {Language} language
 * @param {string} text
 * @param {Outline} [outline] of the text when it was last right, which knows the actions of what it uses
 * @returns {Word[]}
 */
export function vocabularyOf(language, text, outline) {
  const declarations = text.matchAll(
    /(?:^|[{;])\s*(param|let|var|action|state|team|mark)[ \t]+([\p{L}_][\p{L}\p{N}_]*)/gimu,
  );
  const own = [...declarations].map(([, keyword, name]) => {
    const kind = declared[keyword.toLowerCase()];
    return { kind, name: name.toLowerCase(), values: "", help: `This case’s own ${kind}.` };
  });
  const { sections, synonyms } = modelOf(language, text);
  const words = [
    ...(outline?.actions ?? []).map(({ name, label }) => ({ kind: "action", name, values: "", help: label })),
    ...own,
    ...sections.flatMap(({ kind, entries }) =>
      entries.map((entry) => ({ ...entry, kind, synonyms: synonyms[entry.name] })),
    ),
    ...(/^\s*handover\b/im.test(text)
      ? [{ kind: "mark", name: "handover", values: "", help: "When the team takes over." }]
      : []),
    ...Object.entries(fixed).flatMap(([kind, names]) => names.map((name) => ({ kind, name, values: "", help: "" }))),
    ...language.models.map(({ name, help }) => ({ kind: "model", name, values: "", help })),
    ...language.keywords.map((entry) => ({ ...entry, kind: inner.includes(entry.name) ? entry.name : "keyword" })),
  ];
  return [...new Map(words.map((word) => [`${word.kind} ${word.name}`, word])).values()];
}
