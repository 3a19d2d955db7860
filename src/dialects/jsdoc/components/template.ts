import { firstWhere } from '../../../source/lines'
import type { Layout } from '../../../source/spans'
import { type DocComment, parseComment } from '../comment'
import { type Component, type Member, membersShape, type SourceTree } from './shape'

/** A comment in the markup, which may have several lines. */
function markupComment(text: string, start: number, file: SourceTree): DocComment {
  const [first = '', ...rest] = text.split('\n')
  // Without a gutter of its own, a list of stars would be taken for one.
  return parseComment(`* ${[first, ...rest.map((one) => ` * ${one}`)].join('\n')}`, file.lineAt(start), file.tagRules)
}

/** The markup with its scripts, styles and comments blanked. */
function markupOf(source: string, { parts, spans }: Layout): string {
  const hidden = [...parts, ...spans.filter(({ kind }) => kind === 'comment')].sort((a, b) => a.start - b.start)
  let text = ''
  for (const { start, end } of hidden)
    if (start >= text.length) text += source.slice(text.length, start) + ' '.repeat(end - start)
  return text + source.slice(text.length)
}

/** A start tag's attributes end at the next tag at the latest, which keeps the search linear. */
const SLOT = /<slot(?=[\s/>])((?:=>|[^<>])*)/g
const FORWARDED_EVENT = /\son:([\w:-]+)(?:\|[\w|]+)?(?=[\s/>])/g
const CALL_WITH_NAME = /(?<![\w$.])([\w$]+)\(\s*['"]([\w:.-]+)['"]/g
const EMITTED_EVENT = /\$emit\(\s*['"]([\w:.-]+)['"]/g

/** Reads what a component's markup declares: its `@component` comment, its slots, and the events that it passes on. */
export function readTemplate(file: SourceTree, source: string, layout: Layout, component: Component): void {
  const comments = layout.spans.flatMap((span) =>
    span.kind === 'comment' && source.startsWith('<!--', span.start)
      ? { ...span, text: source.slice(span.textStart, span.textEnd) }
      : [],
  )
  const tagged = (comment: (typeof comments)[number] | undefined, tag: RegExp): DocComment | undefined =>
    comment && tag.test(comment.text) && !comment.text.includes('-==')
      ? markupComment(comment.text.replace(tag, '$1'), comment.start, file)
      : undefined
  component.comment = comments.map((one) => tagged(one, /^(\s*)@component\b/)).find(Boolean) ?? component.comment

  const { path, language } = file
  const at = (name: string, offset: number): Member => ({
    name,
    required: false,
    path,
    language,
    line: file.lineAt(offset),
  })
  const markup = markupOf(source, layout)
  const slots = [...markup.matchAll(SLOT)].flatMap(({ 1: attributes = '', index }) => {
    if (/(?::name=|\sname=\{)/.test(attributes)) return []
    const before = comments[firstWhere(comments, ({ end }) => end > index) - 1]
    const isAdjacent = before && index - before.end < 200 && !source.slice(before.end, index).trim()
    const name = /\sname=["']?([^"'\s/]+)/.exec(attributes)?.[1] ?? 'default'
    return { ...at(name, index), comment: tagged(isAdjacent ? before : undefined, /^(\s*)@slot\b/) }
  })
  const events = markup.matchAll(component.framework === 'svelte' ? FORWARDED_EVENT : EMITTED_EVENT)
  const calls = component.dispatchers?.size ? [...markup.matchAll(CALL_WITH_NAME)] : []
  const sent = calls.flatMap(({ 1: callee = '', 2: name = '', index }) =>
    component.dispatchers?.has(callee) ? at(name, index) : [],
  )
  component.events.unshift(membersShape(sent))
  component.slots.unshift(membersShape(slots))
  component.events.unshift(membersShape([...events].map(({ 1: name = '', index }) => at(name, index))))
}
