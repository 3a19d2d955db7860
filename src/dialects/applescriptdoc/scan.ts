import type { Reporter } from '../../model/diagnostic'
import type { TextLine } from '../block-tags'
import { IDENTIFIER } from './declaration'

/** A `(*! … *)` comment, with its place in the code. */
export interface DocComment {
  /** Without the comment's own indentation and trailing spaces. Leading tabs have become spaces. */
  lines: TextLine[]
  line: number
  /** The dotted name of the script object around it. */
  parent?: string
  /** The statement that follows it, on one line and without comments. */
  statement?: TextLine
}

export const MOST_NESTING = 50
const TAB_WIDTH = 4

const TOKEN = /\(\*|(?:--|#)[^\n]*|"|\|[^|\n]*\||«[^«»\n]*»|\n|[^(\-#"|«\n]+|./y
const SCRIPT = new RegExp(`^script(?: (${IDENTIFIER}))?$`, 'iu')

export function indentOf(text: string): number {
  let width = 0
  for (const mark of text) {
    if (mark === '\t') width += TAB_WIDTH - (width % TAB_WIDTH)
    else if (mark === ' ') width++
    else break
  }
  return width
}

function endOfString(text: string, from: number): number {
  let at = from
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1
  return at + 1
}

/** Comments nest. Returns the place of the matching `*)`, if there is one. */
function closerOf(text: string, from: number): number | undefined {
  const delimiter = /\(\*|\*\)/g
  delimiter.lastIndex = from
  let depth = 1
  for (let match = delimiter.exec(text); match; match = delimiter.exec(text)) {
    depth += match[0] === '(*' ? 1 : -1
    if (depth === 0) return match.index
  }
  return undefined
}

/** Where a comment most likely ends when the delimiters do not pair up: the code after it is no documentation. */
function likelyEnd(text: string, from: number): number {
  const stop = /\*\)|\(\*!|^[ \t]*(?:on|to)[ \t]+\w+\(|^on[ \t]+\w+\b(?=.{0,200}\n(?:\t|end\b))/gm
  stop.lastIndex = from
  return stop.exec(text)?.index ?? text.length
}

/** The margin is that of the opener, or of the tags where they stand further in. */
function linesOf(content: string, line: number, openerIndent: number): TextLine[] {
  const written = content.split('\n')
  const tagIndent = written
    .slice(1)
    .filter((text) => /^[ \t]*@[a-z]/i.test(text))
    .reduce((least, text) => Math.min(least, indentOf(text)), Number.POSITIVE_INFINITY)
  const margin = Number.isFinite(tagIndent) ? Math.max(openerIndent, tagIndent) : openerIndent
  return written.map((text, index) => {
    const indent = index === 0 || !text.trim() ? 0 : Math.max(0, indentOf(text) - margin)
    return { text: ' '.repeat(indent) + text.trim(), line: line + index }
  })
}

/** Follows `script … end script` through the statements of a file. */
function createScopes(report: Reporter) {
  const open: { path?: string; indent: number }[] = []
  return {
    current: () => open.at(-1)?.path,
    read({ text, line }: TextLine, indent: number): void {
      const inner = open.at(-1)
      const script = SCRIPT.exec(text)
      if (script) {
        if (open.length === MOST_NESTING)
          report.warn({ line }, `script objects nest more than ${MOST_NESTING} deep; the deeper ones are not named`)
        const name = open.length < MOST_NESTING ? script[1] : undefined
        open.push({ path: name && inner?.path ? `${inner.path}.${name}` : (name ?? inner?.path), indent })
      }
      // A bare `end` may close anything, so its indentation decides.
      else if (/^end script\b/i.test(text) || (/^end$/i.test(text) && inner && indent <= inner.indent)) open.pop()
    },
  }
}

/** Finds the documentation comments that stand outside strings, quoted names and other comments. */
export function scan(text: string, report: Reporter): DocComment[] {
  const comments: DocComment[] = []
  const scopes = createScopes(report)
  let waiting: DocComment | undefined
  let isBalanced = true
  let line = 1
  let indent = indentOf(text)
  let statement = { parts: [] as string[], line, indent }

  function endStatement(): void {
    const code = { text: statement.parts.join('').trim(), line: statement.line }
    statement.parts = []
    if (!code.text) return
    if (waiting) waiting.statement = code
    waiting = undefined
    scopes.read(code, statement.indent)
  }

  function addCode(code: string): void {
    if (statement.parts.length === 0) {
      if (!code.trim()) return
      statement = { parts: [], line, indent }
    }
    const isSpaced = statement.parts.at(-1)?.endsWith(' ')
    const added = isSpaced ? code.trimStart() : code
    if (added) statement.parts.push(added)
  }

  /** Returns the place after the comment. */
  function readComment(start: number): number {
    const closer = isBalanced ? closerOf(text, start + 2) : undefined
    const end = closer ?? likelyEnd(text, start + 2)
    const isClosed = text.startsWith('*)', end)
    const content = text.slice(start + 2, end)
    const isDoc = content.startsWith('!') && /[\p{L}\p{N}]/u.test(content)
    if (closer === undefined && (isBalanced || (isDoc && !isClosed)))
      report.warn({ line }, 'the comment is never closed; give each "(*" its "*)", also inside a comment')
    // One search to the end of the file is enough to know that nesting cannot be trusted.
    isBalanced = closer !== undefined
    if (isDoc) {
      endStatement()
      waiting = { lines: linesOf(content.slice(1), line, indent), line, parent: scopes.current() }
      comments.push(waiting)
    }
    return isClosed ? end + 2 : end
  }

  function endLine(): void {
    const last = statement.parts.at(-1)?.trimEnd()
    if (!last?.endsWith('¬')) endStatement()
    else {
      statement.parts.pop()
      addCode(`${last.slice(0, -1).trimEnd()} `)
    }
  }

  for (let at = 0; at < text.length; ) {
    TOKEN.lastIndex = at
    const token = TOKEN.exec(text)?.[0] ?? text.slice(at)
    let end = at + token.length
    if (token === '(*') end = readComment(at)
    else if (token === '\n') endLine()
    else if (token === '"') {
      end = endOfString(text, end)
      addCode(text.slice(at, end).replaceAll('\n', '\\n'))
    } else if (!/^(?:--|#)/.test(token)) addCode(token.replace(/\s+/g, ' '))
    for (; at < end; at++) {
      if (text[at] !== '\n') continue
      line++
      indent = indentOf(text.slice(at + 1, at + 200))
    }
  }
  endStatement()
  return comments
}
