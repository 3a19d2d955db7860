import { addTo } from '../../base/add-to'
import { bindingSignature, shortValue } from '../../dialects/python/declared'
import type { Block, Definition, SymbolBlock } from '../../model/document'
import { parameterRows } from '../../model/lent-text'
import { qualifiedName, symbolsOf } from '../../model/walk'
import type { Graph } from '../graph/graph'
import type { PythonProject } from '../graph/python'
import { attributeRows, topNameOf, withAttributes, withMembers } from './families'

interface Class {
  path: string
  symbol: SymbolBlock
  members: SymbolBlock[]
}

interface World {
  graph: Graph
  project: PythonProject
  /** All that each module declares, published or not. */
  wholes: ReadonlyMap<string, Block[]>
  isPublished(path: string, name: string): boolean
}

/** No real hierarchy is this large, and the bound keeps a generated one linear. */
const MOST_ANCESTORS = 100

function classesIn(path: string, blocks: Block[]): Map<string, Class> {
  const classes = new Map<string, Class>()
  for (const symbol of symbolsOf(blocks)) {
    if (symbol.parent) classes.get(symbol.parent)?.members.push(symbol)
    if (symbol.kind === 'class') classes.set(qualifiedName(symbol), { path, symbol, members: [] })
  }
  return classes
}

/** Gives the function that completes a module's classes with what a link to a published base would not show. */
export function createInheriting({ graph, project, wholes, isPublished }: World): (path: string) => Block[] {
  const classes = new Map([...wholes].map(([path, blocks]) => [path, classesIn(path, blocks)]))
  const isShown = ({ path, symbol }: Class): boolean => isPublished(path, topNameOf(symbol))

  function parentsOf({ path, symbol }: Class): Class[] {
    return (symbol.extends ?? []).flatMap((name) => {
      const origin = graph.originOf(path, name) ?? graph.originOfExport(path, name)
      const own = classes.get(path)
      const far = origin?.kind === 'declared' ? classes.get(origin.path)?.get(origin.local) : undefined
      const parent = own?.get(`${symbol.parent}.${name}`) ?? far ?? own?.get(name)
      return parent && parent.symbol !== symbol ? parent : []
    })
  }

  const lines = new Map<Class, Class[]>()
  /** As in Python's own order, a base that several ancestors share comes after all of them. */
  function ancestorsOf(child: Class, depth = 0): Class[] {
    if (!lines.has(child) && depth < MOST_ANCESTORS) {
      lines.set(child, [])
      const all = parentsOf(child).flatMap((parent) => [parent, ...ancestorsOf(parent, depth + 1)])
      const ordered = [...new Set(all.reverse())].reverse().filter((one) => one !== child)
      lines.set(child, ordered.slice(0, MOST_ANCESTORS))
    }
    return lines.get(child) ?? []
  }

  function fieldsOf(one: Class): Definition[] {
    // A record's fields are its parameters too, so its docstring may describe them as either.
    const rows = [...attributeRows(one.symbol.body), ...parameterRows(one.symbol.body)]
    const fields = project.partsOf(one.path).flatMap(({ fields }) => fields.get(qualifiedName(one.symbol)) ?? [])
    return fields.flatMap(({ name, type, value }) => {
      const described = one.members.find((member) => member.name === name) ?? rows.find((row) => row.name === name)
      const initial = shortValue(value)
      return described
        ? { name, valueType: type, ...(initial && { default: initial }), body: described.body, line: 1 }
        : []
    })
  }

  function complete(child: Class, texts: Map<Block, Block>, added: Map<string, SymbolBlock[]>): void {
    const { symbol, members } = child
    const { line } = symbol
    const parent = qualifiedName(symbol)
    const ancestors = ancestorsOf(child)
    const linked = new Set(ancestors.filter(isShown).flatMap((one) => [one, ...ancestorsOf(one)]))
    const isRecord = [child, ...ancestors].some((one) =>
      project.partsOf(one.path).some(({ records }) => records.has(qualifiedName(one.symbol))),
    )
    /** The nearest member of a name that has text, and whether the site can copy that text by itself. */
    const describedAbove = (name: string) => {
      for (const owner of ancestors) {
        const member = owner.members.find((one) => one.name === name && one.body.length > 0)
        if (member) return { member, body: linked.has(owner) ? [] : member.body }
      }
      return undefined
    }
    for (const member of members) {
      const above = member.body.length === 0 && describedAbove(member.name)
      if (above && above.body.length > 0) texts.set(member, { ...member, parameters: undefined, body: above.body })
    }
    const setAnew = new Set<Definition>()
    for (const row of attributeRows(symbol.body)) {
      const above = row.body.length === 0 ? describedAbove(row.name) : undefined
      if (above?.member.kind !== 'property' || members.some(({ name }) => name === row.name)) continue
      const signature = bindingSignature({ name: row.name, type: row.valueType, value: row.default })
      const { name } = row
      addTo(added, parent, {
        type: 'symbol',
        kind: 'property',
        name,
        parent,
        signature,
        body: above.body,
        line: row.line,
      })
      setAnew.add(row)
    }

    const own = [...members, ...attributeRows(symbol.body), ...(isRecord ? parameterRows(symbol.body) : [])]
    const seen = new Set(own.map(({ name }) => name))
    const rows: Definition[] = []
    for (const ancestor of ancestors) {
      const isLinked = linked.has(ancestor)
      for (const member of isLinked ? [] : ancestor.members) {
        if (seen.has(member.name)) continue
        const badges = [...(member.badges ?? []), 'inherited']
        // A symbol's line is one of its page's file.
        const place = ancestor.path !== child.path && { line, endLine: undefined }
        addTo(added, parent, { ...member, parent, badges, parameters: undefined, ...place })
      }
      // An unpublished base has just handed down the fields that are symbols.
      const fields = (isRecord ? fieldsOf(ancestor) : []).filter(
        ({ name }) => isLinked || !ancestor.members.some((one) => one.name === name),
      )
      const fresh = [...(isLinked ? [] : attributeRows(ancestor.symbol.body)), ...fields].filter(
        ({ name }) => !seen.has(name) && seen.add(name),
      )
      for (const row of fresh) rows.push({ ...row, line })
      for (const { name } of [...ancestor.members, ...attributeRows(ancestor.symbol.body)]) seen.add(name)
    }
    // The site follows bases from page to page, so it has to be told of those behind one that has no page.
    const direct = new Set(parentsOf(child))
    const behind = ancestors.filter((one) => !linked.has(one)).flatMap(parentsOf)
    const further = behind.filter((one) => isShown(one) && !direct.has(one)).map((one) => qualifiedName(one.symbol))
    texts.set(symbol, {
      ...symbol,
      extends: [...new Set([...(symbol.extends ?? []), ...further])],
      body: withAttributes(symbol, rows, (row) => !setAnew.has(row)),
    })
  }

  return (path) => {
    const texts = new Map<Block, Block>()
    const added = new Map<string, SymbolBlock[]>()
    for (const one of classes.get(path)?.values() ?? [])
      if (one.symbol.extends && isShown(one)) complete(one, texts, added)
    return withMembers(
      (wholes.get(path) ?? []).map((block) => texts.get(block) ?? block),
      added,
    )
  }
}
