import { bodyOf } from '../../dialects/jsdoc/body'
import { isHidden, tagIn } from '../../dialects/jsdoc/comment'
import type { Member } from '../../dialects/jsdoc/components/shape'
import type { ComponentPart } from '../../model/component'
import type { Block, Definition, Inline, SymbolBlock } from '../../model/document'
import { repeated } from '../../model/repeated'
import type { Evaluated } from './evaluate'
import { withoutRepeats } from './union-text'

/** The page that the tables are for. */
export interface TablePage {
  path: string
  /** The line of the component. */
  line: number
  /** Hands over the symbol that shows a member on this page, once. The member's row then stands in for it. */
  take(member: Member): SymbolBlock | undefined
  /** The types are as written, and an option would have them inferred. */
  couldInfer?: boolean
}

const markOf = (text: string, line: number): Block => ({
  type: 'paragraph',
  content: [{ type: 'strong', children: [{ type: 'text', text }] }],
  line,
})

export function rowOf(member: Member, part: ComponentPart, page: TablePage): Definition {
  const { name, type, comment = [], path } = member
  const symbol = path === page.path ? page.take(member) : undefined
  const line = path === page.path ? member.line : page.line
  // A short `@default` goes into the column. A longer one, or one that the code contradicts, stays in the text.
  const tagged = /^`?([^`\n]{1,80})`?$/.exec(tagIn(comment, 'default')?.text ?? '')?.[1]
  const initial = part === 'props' ? (member.default === 'undefined' ? tagged : (member.default ?? tagged)) : undefined
  const isInColumn = tagged !== undefined && initial?.replaceAll('"', "'") === tagged.replaceAll('"', "'")
  const text = symbol?.body.length ? symbol.body : bodyOf(comment, member.language)
  const body = text.filter((block) => !(isInColumn && block.type === 'section' && block.tag === 'default'))
  if (tagIn(comment, 'deprecated')?.text === '') body.unshift(markOf('Deprecated.', line))
  if (member.isBindable) body.push(markOf('Bindable.', line))

  const row: Definition = { name, body: symbol || path !== page.path ? repeated(body, path, page.path) : body, line }
  if (type) row.valueType = withoutRepeats(type)
  if (initial !== undefined) row.default = initial
  if ((part === 'props' || part === 'slots') && !member.required) row.optional = true
  if (tagIn(comment, 'deprecated')?.text === '') row.deprecated = true
  if (symbol?.id) row.id = symbol.id
  if (path !== page.path) row.from = path
  return row
}

/** The one line that stands for the members which a package declares. */
export function alsoLine(unlisted: Map<string, boolean>, part: ComponentPart, hasRows: boolean, line: number): Block {
  const content = [...unlisted].flatMap(([text, isElement], index): Inline[] => {
    const joiner = index === 0 ? (hasRows ? 'Also ' : 'Has ') : index === unlisted.size - 1 ? ' and ' : ', '
    const noun = isElement ? 'attributes' : part === 'exposed' ? 'members' : part
    return [
      { type: 'text', text: `${joiner}the ${noun} of ` },
      { type: 'code', text },
    ]
  })
  return { type: 'paragraph', content: [...content, { type: 'text', text: '.' }], line, isNote: true }
}

/** Says how to get rows for the props that a written type hides. An element's attributes never get any. */
function remedyLine(line: number): Block {
  const content: Inline[] = [
    { type: 'text', text: 'With ' },
    { type: 'code', text: "types: 'inferred'" },
    { type: 'text', text: ', more props may be listed.' },
  ]
  return { type: 'paragraph', content, line, isNote: true }
}

const LABELS: [ComponentPart, string][] = [
  ['props', 'Props'],
  ['events', 'Events'],
  ['slots', 'Slots'],
  ['exposed', 'Exposed'],
]

/** The members of one table, without the hidden ones. In Svelte, a prop that takes a snippet is a slot. */
export function membersIn(component: Evaluated, part: ComponentPart): Member[] {
  const shown = (name: ComponentPart): Member[] =>
    [...component[name].members.values()].filter(({ comment, isOfHiddenType }) => !isOfHiddenType && !isHidden(comment))
  const isSnippet = ({ type = '' }: Member): boolean =>
    component.framework === 'svelte' && /^(?:import\(.svelte.\)\.)?Snippet\b/.test(type)
  if (part === 'props') return shown(part).filter((member) => !isSnippet(member))
  return part === 'slots' ? [...shown('props').filter(isSnippet), ...shown(part)] : shown(part)
}

/** Whether there is anything to look up about a component: a comment, or a row in one of its tables. */
export function isWorthShowing(component: Evaluated): boolean {
  return Boolean(component.comment) || LABELS.some(([part]) => membersIn(component, part).length > 0)
}

/** A component's tables. What its own file declares comes first in each. */
export function tablesOf(component: Evaluated, page: TablePage): Block[] {
  return LABELS.flatMap(([part, label]): Block[] => {
    const rows = membersIn(component, part)
      .map((member) => rowOf(member, part, page))
      .sort((a, b) => Number(Boolean(a.from)) - Number(Boolean(b.from)))
    const { unlisted } = component[part]
    const blocks: Block[] =
      rows.length > 0 ? [{ type: 'definitions', kind: 'attributes', label, part, rows, line: page.line }] : []
    if (unlisted.size > 0) blocks.push(alsoLine(unlisted, part, rows.length > 0, page.line))
    if (part === 'props' && page.couldInfer && [...unlisted.values()].includes(false))
      blocks.push(remedyLine(page.line))
    return blocks
  })
}
