// A guide reads from top to bottom, so its examples use what those above them declare.
import type { ImportDeclaration, Node } from 'oxc-parser'
import { indexLines } from '../../source/lines'
import { addNeeds } from '../../source/script/free-names'
import { innerOf } from '../../source/script/nodes'
import { MARKER } from '../../source/stated'
import type { Places } from './places'
import { namesOf, parseExample } from './syntax'

/** A statement of a fence, as it can stand inside a function. */
interface Step {
  code: string
  places: Places
  declares: string[]
  needs: string[]
  isImport: boolean
}

export type Fence = Step[]

function needsOf(nodes: Node[]): string[] {
  const needs = { names: new Set<string>(), loads: new Set<string>() }
  for (const node of nodes) if (node.type !== 'ImportDeclaration') addNeeds(needs, innerOf(node))
  return [...needs.names]
}

/** A module cannot have an import inside a block, or two of one name. */
function awaitedImports({ source, specifiers }: ImportDeclaration): string {
  const module = `(await import(${source.raw}))`
  const members = specifiers.map((one) =>
    one.type === 'ImportSpecifier'
      ? `[${JSON.stringify(one.imported.type === 'Literal' ? one.imported.value : one.imported.name)}]`
      : one.type === 'ImportDefaultSpecifier'
        ? '.default'
        : '',
  )
  return specifiers.map(({ local }, index) => `const ${local.name} = ${module}${members[index]};`).join(' ')
}

/** The statements of a fence that may matter to later ones. What only prints, checks or throws does not. */
export function fenceOf(code: string, places: Places): Fence {
  const { body, comments, error } = parseExample(code)
  const lines = indexLines(code)
  return (error ? [] : body).flatMap((statement): Step[] => {
    const node = innerOf(statement)
    const text = node.type === 'ImportDeclaration' ? awaitedImports(node) : code.slice(node.start, node.end)
    const comment = comments.find(({ start }) => start >= node.end && !code.slice(node.end, start).trim())
    const throws = comment && (MARKER.exec(comment.value)?.groups?.throws || /\w*Error: |is thrown/.test(comment.value))
    if (throws || /^(?:Export|TS(?!Enum))/.test(node.type) || /^(?:console\.|expect\b|assert\b|declare )/.test(text))
      return []
    const first = lines.lineAt(node.start) - 1
    const own = places.slice(first, first + text.split('\n').length)
    return [
      {
        code: text,
        places: own,
        declares: namesOf(node),
        needs: needsOf([node]),
        isImport: node.type === 'ImportDeclaration',
      },
    ]
  })
}

/** A README shows its import once for each platform. Only Node's `import` counts then, and never one from a URL. */
function withoutAlternatives(all: Step[]): Step[] {
  const steps = all.filter(({ code, isImport }) => !(isImport && /import\(['"](?:https?|npm|jsr):/.test(code)))
  const imported = new Set(steps.flatMap(({ declares, isImport }) => (isImport ? declares : [])))
  return steps.filter(
    ({ code, declares }) => !(/= *require\(/.test(code) && declares.every((name) => imported.has(name))),
  )
}

/** The code that gives an example the names which it takes from earlier fences. */
export interface Prelude {
  code: string
  places: Places
  gives: string[]
  needs: string[]
}

/**
 * Only the statements that declare those names, or use one of those variables, are run again. So each example is a test
 * of its own, and an illustration that it has nothing to do with is still never run.
 */
export function preludeOf(code: string, earlier: Fence[]): Prelude | undefined {
  const { body } = parseExample(code)
  const own = new Set(body.flatMap(namesOf))
  const steps = withoutAlternatives(earlier.flat())
  const declarerOf = (name: string, before: number): Step | undefined =>
    steps.findLast((step, index) => index < before && step.declares.includes(name))
  const gives = needsOf(body).filter((name) => !own.has(name) && declarerOf(name, steps.length))
  if (gives.length === 0) return undefined
  const wanted = new Set(gives)
  const kept = new Set<Step>()
  for (const [index, step] of [...steps.entries()].reverse()) {
    // Calling an import or a function is a use of the library, and no change to a variable.
    const isVariable = (name: string): boolean =>
      /^(?:const|let|var)\b/.test(declarerOf(name, index)?.code ?? '') && !declarerOf(name, index)?.isImport
    if (
      !step.declares.some((name) => wanted.has(name)) &&
      !step.needs.some((name) => wanted.has(name) && isVariable(name))
    )
      continue
    kept.add(step)
    for (const name of step.needs) wanted.add(name)
    for (const name of step.declares) wanted.delete(name)
  }
  // Each declaration opens a block, since a later one may have its name.
  const seen = new Set<string>()
  let depth = 0
  const all = steps.filter((step) => kept.has(step))
  const lines = all.map(({ code: text, declares }) => {
    const isAgain = declares.some((name) => seen.has(name))
    for (const name of declares) seen.add(name)
    depth += Number(isAgain)
    return `${isAgain ? '{' : ''}${text};`
  })
  const names = `{ ${gives.join(', ')} }`
  return {
    code: `let ${names} = await (async () => {${lines.join('\n')} return ${names} ${'}'.repeat(depth)}})();\n`,
    places: all.flatMap(({ places }) => places),
    gives,
    needs: [...wanted].filter((name) => !own.has(name) && !seen.has(name)),
  }
}
