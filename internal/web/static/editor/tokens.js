// Cuts a scenario into pieces to colour. Only the server's checker says what is right.

/** @typedef {"plain" | "comment" | "text" | "number" | "keyword" | "name"} Kind */
/** @typedef {{kind: Kind, from: number, to: number}} Token */

/** The words in the middle of a statement. The server lists those that begin one. */
const joiners = new Set([
  "to",
  "by",
  "over",
  "for",
  "of",
  "within",
  "in",
  "and",
  "or",
  "not",
  "end",
  "true",
  "false",
  "revision",
]);

/** @type {[Kind, RegExp][]} */
const patterns = [
  ["comment", /#.*/y],
  ["text", /["“”](?:\\.|[^"“”\\])*["“”]?/y],
  ["number", /\d+(?:[.:]\d+| ?(?:min|[hms])(?![a-z_])\d*)*/iy],
  ["name", /[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*\.?/uy],
];

/**
 * @param {string} line
 * @param {boolean} quoted whether the line begins inside a text of several lines
 * @param {Set<string>} keywords
 * @returns {{tokens: Token[], quoted: boolean}} and whether the next one does
 */
export function tokenise(line, quoted, keywords) {
  /** @type {Token[]} */
  const tokens = [];
  let inside = quoted;
  for (let from = 0; from < line.length; from = tokens[tokens.length - 1].to) {
    if (inside || line.startsWith('"""', from)) {
      const close = line.indexOf('"""', inside ? from : from + 3);
      inside = close < 0;
      tokens.push({ kind: "text", from, to: inside ? line.length : close + 3 });
    } else {
      tokens.push(tokenAt(line, from, keywords));
    }
  }
  return { tokens, quoted: inside };
}

/**
 * @param {string} line
 * @param {number} from
 * @param {Set<string>} keywords
 * @returns {Token}
 */
function tokenAt(line, from, keywords) {
  for (const [kind, pattern] of patterns) {
    pattern.lastIndex = from;
    const word = pattern.exec(line)?.[0].toLowerCase();
    if (word) return { kind: keywords.has(word) || joiners.has(word) ? "keyword" : kind, from, to: pattern.lastIndex };
  }
  return { kind: "plain", from, to: from + 1 };
}
