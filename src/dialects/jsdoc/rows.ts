import type { Block, Definition, Definitions, Part } from '../../model/document'
import { blockText } from '../../model/plain-text'
import { MOST_TYPE_LENGTH } from '../../model/signature-tokens'
import type { WrittenPart } from '../../source/script/parts'
import { bodyOf } from './body'
import { type DocComment, isHidden, tagIn } from './comment'

/** What reading the comments of a declaration's parts needs. */
export interface PartReader {
  language: string
  lineAt(offset: number): number
  /** Gives a part's comment, or `elsewhere` if the part is a symbol of its own. Absent where no part has a comment. */
  commentOf?(part: WrittenPart): DocComment | 'elsewhere' | undefined
  /** Hears of a part that is hidden, so that nothing inside it is published. */
  hide(part: WrittenPart): void
}

type ListOf = Pick<Definitions, 'kind' | 'label' | 'tag'>

/** The list that takes the rows of each kind of part, and those of the parts inside it. */
const LISTS: Record<Part['role'], ListOf> = {
  typeParameter: { kind: 'def', label: 'Type parameters', tag: 'template' },
  parameter: { kind: 'params' },
  result: { kind: 'attributes', label: 'The result has' },
  member: { kind: 'attributes', label: 'Properties' },
  element: { kind: 'attributes', label: 'Elements' },
  variant: { kind: 'constants', label: 'Values' },
}

/** A row's name spells the way to its part, as in `options.rows[0]`, `onPour(index)` and `mode: 'slow'`. */
function pathTo({ role, name, type = '' }: WrittenPart, outer: string): string {
  const shown = type.length > MOST_TYPE_LENGTH ? `${type.slice(0, MOST_TYPE_LENGTH)}…` : type
  if (!outer) return role === 'variant' ? shown : name
  const paths: Record<Part['role'], string> = {
    typeParameter: `${outer}<${name}>`,
    parameter: `${outer}(${name})`,
    result: `${outer}()`,
    member: /^[[(]/.test(name) ? outer + name : `${outer}.${name}`,
    element: `${outer}[${name}]`,
    variant: `${outer}: ${shown}`,
  }
  return paths[role]
}

function rowOf(part: WrittenPart, name: string, comment: DocComment, reader: PartReader): Definition {
  const line = reader.lineAt(part.start)
  const stated = tagIn(comment, 'default')
  const initial = /^`?([^`\n{]{1,60})`?$/.exec(stated?.text ?? '')?.[1]
  const body = bodyOf(initial === undefined ? comment : comment.filter((tag) => tag !== stated), reader.language)
  if (tagIn(comment, 'deprecated')?.text === '')
    body.unshift({ type: 'note', label: 'Deprecated', tag: 'deprecated', body: [], line })
  const row: Definition = { name: name || '{ … }', body, line }
  if (part.type && part.role !== 'variant' && part.type.length <= MOST_TYPE_LENGTH) row.valueType = part.type
  if (part.optional) row.optional = true
  if (initial ?? part.default) row.default = initial ?? part.default
  return row
}

/** Adds a row to its list in a body. A tag may have made a row of that name already. */
function addRow(body: Block[], list: ListOf, row: Definition, rows: Map<string, Definition>): void {
  let block = body.find(
    (one): one is Definitions => one.type === 'definitions' && one.kind === list.kind && one.label === list.label,
  )
  if (!block) {
    block = { type: 'definitions', ...list, rows: [], line: row.line }
    const follows = (one: Block): boolean => one.type === 'section' || (one.type === 'returns' && list !== LISTS.result)
    const next = body.findIndex(follows)
    body.splice(next < 0 ? body.length : next, 0, block)
  }
  const tagged = rows.get(`${list.label} ${row.name}`)
  if (tagged) tagged.body = [...tagged.body, ...row.body]
  else block.rows.push(row)
}

const isShown = (part: Part | undefined): part is Part => part !== undefined

/** Puts the comments inside a declaration into its body as rows, and returns its parts as the model has them. */
export function readParts(written: WrittenPart[], body: Block[], reader: PartReader): Part[] {
  let tagged: Map<string, Definition> | undefined

  function add(part: WrittenPart, path: string, list: ListOf, comment: DocComment): string {
    const row = rowOf(part, path, comment, reader)
    if (row.body.length === 0 && !tagIn(comment, 'default')) return ''
    tagged ??= new Map(
      body.flatMap((one) =>
        one.type === 'definitions' ? one.rows.map((known) => [`${one.label} ${known.name}`, known]) : [],
      ),
    )
    if (part.role === 'result' && !path) body.push({ type: 'returns', body: row.body, line: row.line })
    else addRow(body, list, row, tagged)
    return blockText(row.body)
  }

  function visit(part: WrittenPart, outer: string, list: ListOf, isOpen: boolean): Part | undefined {
    const comment = isOpen ? reader.commentOf?.(part) : undefined
    if (comment !== 'elsewhere' && isHidden(comment)) {
      reader.hide(part)
      return undefined
    }
    const { role, name, type, optional, rest, default: initial } = part
    const path = pathTo(part, outer)
    const one: Part = { role, name }
    if (type !== undefined) one.type = type
    if (optional) one.optional = true
    if (rest) one.rest = true
    if (initial !== undefined) one.default = initial
    const words = comment && comment !== 'elsewhere' && add(part, path, list, comment)
    if (words) one.comment = words
    // The members of a variant are members of the union's value.
    const isTop = role === 'variant' && list === LISTS.variant
    const parts = part.parts
      .map((inner) =>
        visit(
          inner,
          role === 'variant' ? outer : path,
          isTop ? LISTS[inner.role] : list,
          isOpen && comment !== 'elsewhere',
        ),
      )
      .filter(isShown)
    if (parts.length > 0) one.parts = parts
    return one
  }

  return written.map((part) => visit(part, '', LISTS[part.role], true)).filter(isShown)
}

/** `@param {string} - The text.` names no parameter, so it goes by its place among the tags. */
export function nameRowsByPlace(body: Block[], parts: WrittenPart[]): void {
  const list = body.find((block): block is Definitions => block.type === 'definitions' && block.kind === 'params')
  if (!list?.rows.some(({ name }) => !name)) return
  const parameters = parts.filter(({ role, name }) => role === 'parameter' && name !== 'this')
  for (const [index, row] of list.rows.filter(({ name }) => !name.includes('.')).entries())
    row.name ||= parameters[index]?.name || String(index + 1)
}
