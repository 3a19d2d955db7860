import MagicString from 'magic-string'
import type { Node, Span } from 'oxc-parser'
import type { Language } from '../../source/languages'
import { firstWhere } from '../../source/lines'
import { namesBoundBy } from '../../source/script/free-names'
import { readImports } from '../../source/script/imports'
import { dottedName } from '../../source/script/names'
import { childrenOf, innerOf } from '../../source/script/nodes'
import { commentsBefore, readScriptTree, type ScriptTree } from '../../source/script/tree'
import { layoutOf } from '../../source/spans'
import { linesOf } from '../../surface/graph/extent'
import { type Region, regionsOf } from './regions'
import { type Counts, countOf, type Word, wordsOf, wordsOfText } from './words'

/** What a client's build has emitted. */
export interface Evidence {
  /** The words of all that it has made of one file. */
  own: Counts
  /** Only minified chunks can be read. `own` then has the words of all files, and their names tell nothing. */
  isMinified?: boolean
  /** Whether it has a word anywhere. A bundler may move a constant to where it is used. */
  has(word: string): boolean
}

/** What stands in place of a value that browsers do not get. */
const HIDDEN = "'…'"

/** A span of a file, and the text in its place. */
type Edit = [Span, string]

/** The members of a list in the order of the file that start inside a span. */
const within = <T extends Span>(list: readonly T[], { start, end }: Span): T[] =>
  list.slice(
    firstWhere(list, (one) => one.start >= start),
    firstWhere(list, (one) => one.start >= end),
  )

/**
 * The regions that a client lacks. A word proves a region to be there if the output has it more often than the rest of
 * the source could explain. Where the words do not tell, the region counts as gone.
 */
function goneAmong(regions: Region[], words: Word[], markup: string[], output: Counts | undefined): Region[] {
  const gone = regions.filter(({ isServers }) => isServers)
  if (!output) return gone
  const dropped = new Set(gone.flatMap((region) => within(words, region)))
  const source = countOf([...markup, ...words.flatMap((word) => (dropped.has(word) ? [] : word.text))])

  const inGates = new Set(regions.flatMap(({ gate }) => (gate ? within(words, gate) : [])))

  function tally(some: Word[]): Record<'proved' | 'missing' | 'doubtful' | 'added', number> {
    const found = { proved: 0, missing: 0, doubtful: 0, added: 0 }
    const inStrings = new Set(some.flatMap(({ text, literal }) => (literal && /\D/.test(text) ? text : [])))
    for (const [text, inside] of countOf(some.map((word) => word.text))) {
      const [all, emitted] = [source.get(text) ?? 0, output?.get(text) ?? 0]
      // A word that the compiler writes too, as Vue does `value`, proves nothing.
      const kind = emitted === 0 ? 'missing' : emitted > all ? 'added' : emitted > all - inside ? 'proved' : 'doubtful'
      // A string tells more than a name, which a bundler may change or optimise away.
      found[kind] += inStrings.has(text) ? 2 : 1
    }
    return found
  }

  function isGone(region: Region): boolean {
    const gate = region.gate && tally(within(words, region.gate))
    const isGateThere = gate !== undefined && gate.proved + gate.added > 0 && gate.missing === 0
    if (isGateThere && gate.doubtful === 0) return false
    const all = within(words, region)
    // A condition that the bundler has worked out is gone, though the code around it is there.
    const left = all.filter((word) => !dropped.has(word) && (!inGates.has(word) || output?.has(word.text)))
    const { proved, missing, doubtful, added } = tally(left)
    const hasLost = missing > 0 || left.length < all.length
    if (region.kind === 'item') return proved + added === 0 && hasLost && doubtful <= missing
    if (isGateThere && missing === 0) return false
    if (proved + missing + doubtful > 0) return proved <= missing
    return added === 0 && (hasLost || Boolean(gate?.missing))
  }

  // The small regions come first, so that what is gone inside a large one does not speak against it.
  for (const region of regions.toSorted((a, b) => a.end - a.start - (b.end - b.start))) {
    if (region.isServers || !isGone(region)) continue
    gone.push(region)
    if (region.kind !== 'item') for (const word of within(words, region)) dropped.add(word)
  }
  return gone
}

/** The names of a top-level statement's values. A default export without a name is `default`. */
function namesOf(statement: Node): string[] {
  const inner = innerOf(statement)
  const names = inner.type.endsWith('Declaration') ? namesBoundBy(inner) : []
  return statement.type === 'ExportDefaultDeclaration' && names.length === 0 && inner.type !== 'Identifier'
    ? ['default']
    : names
}

/** A component's compiler rewrites its exports, and the calls of its macros, such as `defineProps` and `$props`. */
function isForCompiler(statement: Node): boolean {
  const values = childrenOf(statement).flatMap((child) => (child.type === 'VariableDeclarator' ? child.init : child))
  const isMacro = (node: Node | null): boolean =>
    node?.type === 'CallExpression' && /^(?:define[A-Z]|withDefaults$|\$props)/.test(dottedName(node.callee) ?? '')
  return innerOf(statement) !== statement || values.some(isMacro)
}

/** The comments inside a region, and those around it that are about it. */
function commentsOf({ kind, start, end, after = start }: Region, tree: ScriptTree): Span[] {
  const [first, last] = linesOf({ start, end }, tree)
  if (kind === 'item') {
    const above = commentsBefore(tree, start).filter((one) => one.start >= tree.lines.startOf(first))
    return [...above, ...within(tree.comments, { start, end: tree.lines.endOf(last) })]
  }
  const [gap = ''] = /^[ \t,;]*/.exec(tree.text.slice(end, end + 200)) ?? []
  return within(tree.comments, { start: after, end: end + gap.length + 1 })
}

/** The words of a component's markup, which its compiler turns into code. */
function markupWords(text: string, language: Language): string[] {
  const { parts } = layoutOf(text, language)
  const gaps = [{ end: 0 }, ...parts].map(({ end }, index) => text.slice(end, parts[index]?.start))
  return wordsOfText(gaps.join(' '))
}

/** The edits that leave of a script what browsers get. Only a component has `markup`. */
function editsOf(tree: ScriptTree, markup?: string[], names?: ReadonlySet<string>, evidence?: Evidence): Edit[] {
  const isHeld = (node: Node): boolean =>
    !names || namesOf(node).length === 0 || namesOf(node).some((one) => names.has(one))
  const statements = tree.body.filter(isHeld)
  const regions = regionsOf(statements, tree.body)
  if (!evidence && !regions.some(({ isServers }) => isServers)) return []
  // A bundler calls an import by the name that it is exported under.
  const { imports } = readImports(tree.body)
  const telling = wordsOf(statements).filter(({ literal }) => literal || !evidence?.isMinified)
  const words = telling.map((word) => {
    const imported = word.literal || evidence?.own.has(word.text) ? undefined : imports.get(word.text)?.imported
    return imported && evidence?.own.has(imported) ? { ...word, text: imported } : word
  })
  const isJudged = (node: Node): boolean => (markup ? !isForCompiler(node) : namesOf(node).length === 0)
  const items = statements.filter(isJudged).map(({ start, end }): Region => ({ kind: 'item', start, end }))
  const gone = goneAmong([...regions, ...items], words, markup ?? [], evidence?.own)
  const hidden = [
    ...words.filter(({ text }) => evidence && !evidence.has(text)),
    ...gone.flatMap((region) => within(words, region)),
  ]
  return [
    ...gone.flatMap((one): Edit[] => (one.kind === 'item' ? [] : [[one, one.kind === 'value' ? HIDDEN : ';']])),
    ...gone.flatMap((region) => commentsOf(region, tree).map((comment): Edit => [comment, ' '])),
    ...hidden.flatMap(({ literal }): Edit[] => (literal ? [[literal, HIDDEN]] : [])),
  ]
}

/** Of an Astro file, browsers get the scripts and the styles. Its front matter and its markup run on the server. */
function astroEdits(text: string, language: Language): Edit[] {
  const { spans, parts } = layoutOf(text, language)
  const frontMatter = parts.slice(0, /^\s*---[ \t]*\n/.test(text) ? 1 : 0)
  const isInMarkup = ({ start }: Span): boolean => !parts.some((part) => part.start <= start && start < part.end)
  return [...frontMatter, ...spans.filter((one) => one.kind === 'comment' && isInMarkup(one))].map((one) => [one, ' '])
}

/** Applies the outermost of some edits. Every line stays where it is. */
function edited(text: string, edits: Edit[]): string {
  const result = new MagicString(text)
  let done = 0
  for (const [{ start, end }, mark] of edits.toSorted(([a], [b]) => a.start - b.start || b.end - a.end)) {
    if (start < done || start === end) continue
    result.update(start, end, mark + text.slice(start, end).replace(/[^\n]/g, ''))
    done = end
  }
  return result.toString()
}

/**
 * A file's text without the comments and the values of the code that browsers do not get. `names` are the top-level
 * declarations that they get, if that is not all of them; the others are left as they are. Without `evidence`, only the
 * code that asks for the server by a well-known flag can be told.
 */
export function clientTextOf(
  source: string,
  language: Language,
  names?: ReadonlySet<string>,
  evidence?: Evidence,
): string {
  const text = language.name === 'astro' ? edited(source, astroEdits(source, language)) : source
  const tree = readScriptTree('', text, language)
  const markup = language.kind === 'markup' ? markupWords(text, language) : undefined
  // Astro sends an inline script as it is written, so that no chunk has it.
  const edits = tree && editsOf(tree, markup, names, language.name === 'astro' ? undefined : evidence)
  return edits?.length ? edited(text, edits) : text
}
