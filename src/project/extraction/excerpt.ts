import { assignAnchors } from '../../model/anchors'
import type { Block, SymbolBlock } from '../../model/document'
import { eachBlock, qualifiedName, symbolsOf } from '../../model/walk'
import type { Extraction } from '../../surface/extraction'
import { type ModuleRecord, splitName } from '../../surface/graph/record'

/** The names of a file that are not among `names`, under which a dialect may show a declaration all the same. */
function otherNames({ declared, exports }: ModuleRecord, names: ReadonlySet<string>): Set<string> {
  const others = new Set([...declared.keys(), ...exports.keys()])
  for (const [name, target] of exports) if (typeof target === 'string' && names.has(target)) others.delete(name)
  for (const name of names) others.delete(name)
  return others
}

function cut(extraction: Extraction, record: ModuleRecord | undefined, names: ReadonlySet<string>): Extraction {
  const { document, diagnostics, exports, mayHaveComponents, isInMemory } = extraction
  if (!record) return { diagnostics: [] }
  const ranges = [...names].flatMap((name) => record.declared.get(name)?.lines ?? [])
  const isInside = ({ line }: { line: number }): boolean =>
    ranges.some(([first, last]) => first <= line && line <= last)
  // Several declarations can share a line, so a symbol's name counts too.
  const others = otherNames(record, names)
  const isWanted = (symbol: SymbolBlock): boolean =>
    isInside(symbol) && !others.has(splitName(qualifiedName(symbol))[0])

  // In Ketchup a symbol's body runs on to the next symbol, over the prose of whatever is declared in between.
  const blocks = structuredClone(document?.blocks ?? []).flatMap((block): Block[] => {
    if (block.type !== 'symbol') return isInside(block) ? [block] : []
    const body = block.body.filter(isInside)
    return isWanted(block) ? [{ ...block, body }] : isInside(block) ? [] : body
  })
  assignAnchors(blocks)
  const hasText = blocks.some((block) => block.type !== 'symbol' || block.body.length > 0 || block.inherits)
  const defaultExport = symbolsOf(blocks).find(({ name }) => name === document?.defaultExport)?.name
  return {
    document:
      document && hasText
        ? { path: document.path, language: document.language, ...(defaultExport && { defaultExport }), blocks }
        : undefined,
    diagnostics: diagnostics.filter(isInside),
    isInMemory,
    mayHaveComponents: mayHaveComponents && hasText,
    isExcerpt: true,
    exports: exports?.filter((one) => isInside(one) && !others.has(one.name)),
  }
}

/**
 * Those of some values whose comments cannot be meant for another value of the file, as the one above
 * `export const handle = {}, loader = …` could. `default` stands for a default export without a name.
 */
export function namesApart(record: ModuleRecord | undefined, names: ReadonlySet<string>): Set<string> {
  const unnamed = record?.exports.get('default')
  const own = new Set([...names].map((name) => (name === 'default' && typeof unnamed === 'string' ? unnamed : name)))
  const others = [...(record?.declared ?? [])].flatMap(([name, { isType, lines }]) =>
    isType || own.has(name) ? [] : lines,
  )
  const isShared = ([first, last]: [number, number]): boolean =>
    others.some(([from, to]) => from <= last && first <= to)
  return new Set([...own].filter((name) => !record?.declared.get(name)?.lines.some(isShared)))
}

const excerpts = new WeakMap<Extraction, { key: string; excerpt: Extraction }>()

/**
 * The part of a file's documentation that belongs to some of its top-level declarations. It has none of the file's
 * other text, settings or source. The same file and names give the same object, so the page is not rendered again.
 */
export function excerptOf(
  extraction: Extraction,
  record: ModuleRecord | undefined,
  names: ReadonlySet<string>,
): Extraction {
  const key = [...names].sort().join(' ')
  const known = excerpts.get(extraction)
  const excerpt = known?.key === key ? known.excerpt : cut(extraction, record, names)
  excerpts.set(extraction, { key, excerpt })
  return excerpt
}

/** The words in the signatures and the types that an excerpt shows. */
export function wordsIn({ document }: Extraction): Set<string> {
  const code: string[] = []
  eachBlock(document?.blocks ?? [], (block) => {
    if (block.type === 'symbol') code.push(block.signature)
    else if (block.type === 'returns') code.push(block.valueType ?? '')
    else if (block.type === 'definitions') code.push(...block.rows.map((row) => row.valueType ?? ''))
  })
  return new Set(code.join(' ').match(/[\p{ID_Continue}$]+/gu))
}
