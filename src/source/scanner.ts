import { lineEnd } from './lines'

/** A stretch of a file that is not code. Offsets are into the normalised text. */
export type Span = CommentSpan | { kind: 'string'; start: number; end: number }

/** A comment. Its text lies between its delimiters. */
export interface CommentSpan {
  kind: 'comment'
  /** `starred` is a block whose lines may have a gutter; `docstring` is a string that counts as a comment. */
  style: 'line' | 'block' | 'starred' | 'docstring'
  start: number
  end: number
  textStart: number
  textEnd: number
}

/** What a rule sees of the scan in progress. */
export interface Cursor {
  text: string
  /** Where the rule's opener starts. */
  start: number
  opener: string
  /** Where the opener ends. */
  after: number
  spans: Span[]
  /** The end of the first match of a global pattern from an offset, or -1. A pattern that failed is not tried again. */
  seek(pattern: RegExp, from: number): number
  /** Scans code that is nested in a string up to its closing bracket, and returns the offset after that. */
  nested(from: number, brackets: string): number
  /** Makes the lines after this one a string, up to a line that holds `terminator`. */
  hereDocument(terminator: string): void
  /** What rules keep during one scan, such as the offset up to which a search is known to fail. */
  memory: Map<unknown, number>
}

/** One construct of a language that hides code. */
export interface Rule {
  /** A regular expression without capturing groups. `^` and `$` match at each line. */
  open: string
  /** Records the construct's spans and returns where scanning goes on. */
  read(cursor: Cursor): number
}

/** Beyond this depth, a hole in a string counts as part of the string. */
const MOST_NESTING = 100

const patterns = new WeakMap<Rule[], Map<string, RegExp>>()

function patternOf(rules: Rule[], brackets: string): RegExp {
  const known = patterns.get(rules) ?? new Map<string, RegExp>()
  let pattern = known.get(brackets)
  if (!pattern) {
    const sources = [...rules.map((rule) => `(${rule.open})`), ...[...brackets].map((bracket) => `\\${bracket}`)]
    pattern = new RegExp(sources.join('|'), 'gm')
    patterns.set(rules, known.set(brackets, pattern))
  }
  return pattern
}

function hereDocumentEnd(text: string, from: number, terminator: string): number {
  for (let start = from; start < text.length; start = lineEnd(text, start) + 1) {
    const line = text.slice(start, lineEnd(text, start)).trim()
    if (line.startsWith(terminator) && /^[;,)]*$/.test(line.slice(terminator.length))) return lineEnd(text, start)
  }
  return -1
}

/** How many openers may turn out to have no terminator before the rest are taken for shift operators. */
const MOST_FALSE_HERE_DOCUMENTS = 20

interface Scanned {
  spans: Span[]
  /** Where the scan stopped. */
  end: number
}

/** Finds the comments and strings of a text, in order and in linear time. It ends where the rule `stop` matches. */
export function scan(text: string, rules: Rule[], from = 0, stop?: Rule): Scanned {
  return scanUntil(text, rules, from, '', stop)
}

/** Scans from just after an opening brace to just after its partner. */
export function scanNested(text: string, rules: Rule[], from: number): Scanned {
  return scanUntil(text, rules, from, '{}')
}

function scanUntil(text: string, rules: Rule[], from: number, outer: string, stop?: Rule): Scanned {
  let depth = 0
  let falseHereDocuments = 0
  let pending: { terminators: string[]; lineEnd: number } | undefined

  function readHereDocuments({ terminators, lineEnd: start }: NonNullable<typeof pending>, at: number): number {
    pending = undefined
    if (at > start) return at
    let end = start
    for (const terminator of terminators) {
      if (falseHereDocuments >= MOST_FALSE_HERE_DOCUMENTS) break
      const found = hereDocumentEnd(text, end + 1, terminator)
      if (found < 0) falseHereDocuments++
      else end = found
    }
    if (end > start) cursor.spans.push({ kind: 'string', start: start + 1, end })
    return end
  }

  function run(start: number, brackets: string): number {
    const pattern = patternOf(rules, brackets)
    let open = 0
    let at = start
    while (at < text.length) {
      pattern.lastIndex = at
      const match = pattern.exec(text)
      if (pending && (!match || match.index > pending.lineEnd)) {
        at = readHereDocuments(pending, at)
        continue
      }
      if (!match) break
      const after = match.index + match[0].length
      let group = 1
      while (group <= rules.length && match[group] === undefined) group++
      const rule = rules[group - 1]
      if (!rule) {
        open += match[0] === brackets[0] ? 1 : -1
        if (open < 0) return after
        at = after
        continue
      }
      if (rule === stop && depth === 0) return match.index
      cursor.start = match.index
      cursor.opener = match[0]
      cursor.after = after
      at = Math.max(rule.read(cursor), match.index + 1)
    }
    return text.length
  }

  const cursor: Cursor = {
    text,
    start: 0,
    opener: '',
    after: 0,
    spans: [],
    memory: new Map(),
    seek(pattern, start) {
      if (cursor.memory.has(pattern.source)) return -1
      pattern.lastIndex = start
      if (pattern.test(text)) return pattern.lastIndex
      cursor.memory.set(pattern.source, text.length)
      return -1
    },
    nested(start, brackets) {
      if (depth >= MOST_NESTING) return start
      depth++
      const end = run(start, brackets)
      depth--
      return end
    },
    hereDocument(terminator) {
      pending ??= { terminators: [], lineEnd: lineEnd(text, cursor.after) }
      pending.terminators.push(terminator)
    },
  }
  return { end: rules.length ? run(from, outer) : text.length, spans: cursor.spans }
}
