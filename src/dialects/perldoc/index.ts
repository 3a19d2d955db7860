import type { Reporter } from '../../model/diagnostic'
import type { Block, Inline } from '../../model/document'
import { type PerlFile, type PerlSub, readPerl } from '../../source/perl'
import type { TextLine } from '../block-tags'
import type { DialectResult, Parse, Source } from '../dialect'
import { htmlInlines, htmlParagraphs } from '../html-text'
import { callBlocks, commentInlines, type Described, isClass, packageSymbol, perlSymbol } from '../perl-symbols'
import { type DocLine, docLines, entryText } from './lines'

const isEntry = ({ role }: DocLine): boolean => role === 'parameter' || role === 'value'

/** Each line keeps to itself, unless the author's HTML lays the text out. */
function brokenLines(text: string, line: number): Inline[] {
  if (/<(?:pre|ul|ol|dl|table|blockquote|div|p|br)\b|<[a-z][^<>\n]*\n[^<>]*>/i.test(text)) return htmlInlines(text)
  return text
    .split('\n')
    .flatMap((one, index): Inline[] => [
      ...(index > 0 ? [{ type: 'break' } as const] : []),
      ...commentInlines(one, line + index),
    ])
}

/** Headers and paragraphs. Any line without the mark ends a paragraph. */
function prose(lines: DocLine[], isInSub: boolean): Block[] {
  const parts: Block[][] = []
  let run: TextLine[] = []
  let last = 0
  for (const { role, text, line } of lines) {
    if (line > last + 1) run.push({ text: '', line })
    last = line
    if (role === 'hidden') continue
    if (role !== 'header') {
      run.push({ text, line })
      continue
    }
    const header: Block = {
      type: 'heading',
      level: isInSub ? 4 : 2,
      content: htmlInlines(text),
      listed: !isInSub,
      line,
    }
    parts.push(htmlParagraphs(run, brokenLines), [header])
    run = []
  }
  return [...parts.flat(), ...htmlParagraphs(run, brokenLines)]
}

function subBody(lines: DocLine[], report: Reporter): Block[] {
  const entries = (role: DocLine['role']): Described[] =>
    lines
      .filter((one) => one.role === role)
      .map((one) => {
        const { line } = one
        const text = entryText(one)
        if (!text) report.warn({ line }, `"${one.text}" has no text; describe it on the same line`)
        return { lines: [{ text, line }], line }
      })
  const text = lines.filter((one) => !isEntry(one))
  return [...prose(text, true), ...callBlocks(entries('parameter'), entries('value'))]
}

/** A sub has the lines from its name to its closing brace, and the list entries that directly follow that. */
function bySub(lines: DocLine[], file: PerlFile): Map<PerlSub | undefined, DocLine[]> {
  const subs = file.declarations.filter((one) => one.kind === 'sub')
  const groups = new Map<PerlSub | undefined, DocLine[]>()
  const open: PerlSub[] = []
  let next = 0
  let closed: { sub: PerlSub; line: number } | undefined
  for (const one of lines) {
    for (let sub = subs[next]; sub && sub.start < one.start; sub = subs[++next]) open.push(sub)
    for (let sub = open.at(-1); sub && sub.end <= one.start; sub = open.at(-1)) {
      const line = file.lines.lineAt(sub.end - 1)
      if (line >= (closed?.line ?? 0)) closed = { sub, line }
      open.pop()
    }
    const follows = closed && one.line <= closed.line + 1 && (isEntry(one) || one.role === 'hidden')
    if (closed && follows) closed.line = one.line
    const owner = follows ? closed?.sub : open.at(-1)
    const group = groups.get(owner) ?? []
    groups.set(owner, group)
    group.push(one)
  }
  return groups
}

export function parseScript({ text }: Source, report: Reporter): DialectResult | undefined {
  const file = readPerl(text)
  const groups = bySub(docLines(text, file), file)
  const documented = [...groups].flatMap(([sub, lines]) => {
    const body = sub ? subBody(lines, report) : []
    return sub && body.length > 0 ? [{ owner: sub.owner, symbol: perlSymbol(sub, file, body) }] : []
  })
  const classes = [...new Set(documented.map(({ owner }) => owner))].filter(isClass)
  const blocks = [
    ...classes.map((owner) => packageSymbol(owner)),
    ...documented.map(({ symbol }) => symbol),
    ...prose(groups.get(undefined) ?? [], false),
  ].sort((a, b) => a.line - b.line)
  return blocks.length > 0 ? { language: 'pl', blocks } : undefined
}

export const parse: Parse = parseScript
