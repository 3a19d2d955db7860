import { typeOpenedBy } from '../../source/declaration'
import { firstWhere, indentOf, type LineIndex } from '../../source/lines'
import { readSignature } from '../../source/signature'
import type { Layout } from '../../source/spans'
import { mayDeclare } from '../../source/statements'
import type { SourceLine } from '../ketchup/tags'

const STYLES = /^(?:css|scss|sass|less)$/

/** Lines at a type's own indentation that do not end its body. */
const WITHIN_TYPE = /^(?:[{)>#]|(?:public|private|protected)\b[\w ]*:|(?:extends|implements|where)\b)/

/** The program around the comments of one file. */
export interface Code {
  /** The signature of the first declaration at or after an offset. Offsets must not decrease between calls. */
  declarationAfter(offset: number): SourceLine | undefined
  /** The type whose body holds a line. Lines must not decrease between calls. */
  ownerOf(line: number): string | undefined
  /** A line without its comments. */
  lineText(line: number): string
}

export function codeOf(text: string, { spans, parts }: Layout, index: LineIndex): Code {
  /** The first offset of code from `from` on, or -1. A string that starts there counts as code. */
  function codeAt(from: number, limit: number): number {
    let next = firstWhere(spans, (span) => span.end > from)
    for (let at = from; at < limit; ) {
      const span = spans[next]
      if (span && span.start <= at) {
        if (span.kind === 'string' && span.start === at) return at
        at = span.end
        next++
      } else if (text.charCodeAt(at) <= 32) at++
      else return at
    }
    return -1
  }

  function findDeclaration(from: number): { offset: number; line?: SourceLine } {
    for (let number = firstWhere(parts, (part) => part.end > from); number < parts.length; number++) {
      const { start, end, language } = parts[number] as Layout['parts'][number]
      // A style sheet further down a component is not what its comment is about.
      if (start > from && STYLES.test(language)) continue
      for (let at = codeAt(Math.max(from, start), end); at >= 0; ) {
        const line = index.lineAt(at)
        const column = at - index.startOf(line) + 1
        const declares = mayDeclare(text.slice(at, Math.min(index.endOf(line), at + 200)), language, column > 1)
        const signature = declares ? readSignature(text, spans, at, end, language) : ''
        if (signature) return { offset: at, line: { text: signature, line, column, origin: 'signature' } }
        at = codeAt(statementEnd(at, line), end)
      }
    }
    return { offset: text.length }
  }

  /** An import that opens a bracket runs to its closer. Any other statement is passed over line by line. */
  function statementEnd(at: number, line: number): number {
    const end = index.endOf(line)
    const opened = /^(?:import|export|from|use)\b.*([({])\s*$/.exec(text.slice(at, Math.min(end, at + 200)))?.[1]
    const closer = opened ? text.slice(end, end + 4000).indexOf(opened === '(' ? ')' : '}') : -1
    return closer < 0 ? end : index.endOf(index.lineAt(end + closer))
  }

  let found: { offset: number; line?: SourceLine } = { offset: -1 }
  const enclosing: { indent: number; start: number; end: number; type?: string }[] = []
  let nextLine = 1
  const leave = (indent: number): void => {
    while ((enclosing.at(-1)?.indent ?? -1) >= indent) enclosing.pop()
  }
  const indentAt = (line: number): number => indentOf(text.slice(index.startOf(line), index.endOf(line)))

  return {
    declarationAfter(offset) {
      if (offset > found.offset) found = findDeclaration(offset)
      return found.line
    },
    ownerOf(line) {
      for (; nextLine < line; nextLine++) {
        const end = index.endOf(nextLine)
        const start = codeAt(index.startOf(nextLine), end)
        if (start < 0 || WITHIN_TYPE.test(text.slice(start, Math.min(end, start + 40)))) continue
        const indent = indentAt(nextLine)
        leave(indent)
        enclosing.push({ indent, start, end })
      }
      const indent = indentAt(line)
      const outer = enclosing.findLast((candidate) => candidate.indent < indent)
      if (outer) outer.type ??= typeOpenedBy(text.slice(outer.start, outer.end)) ?? ''
      return outer?.type || undefined
    },
    lineText(line) {
      const end = index.endOf(line)
      let at = index.startOf(line)
      let result = ''
      for (let next = firstWhere(spans, (span) => span.end > at); next < spans.length; next++) {
        const span = spans[next]
        if (!span || span.start >= end) break
        if (span.kind !== 'comment') continue
        result += text.slice(at, Math.max(at, span.start))
        at = span.end
      }
      return (result + text.slice(Math.min(at, end), end)).trimEnd()
    },
  }
}
