import MagicString from 'magic-string'
import type { Node } from 'oxc-parser'
import type { Literal } from '../../model/live'
import { indexLines } from '../../source/lines'
import { addNeeds } from '../../source/script/free-names'
import { allNodes, namesOf, parseExample, type Syntax, withoutShebang } from '../doctest/syntax'
import type { ExampleModule, Fault, Importer, SoleElement } from './example'

const isJsx = ({ type }: Node): boolean => type === 'JSXElement' || type === 'JSXFragment'

export function literalOf(node: Node | null | undefined): Literal | undefined {
  if (node?.type === 'JSXExpressionContainer') return literalOf(node.expression)
  if (node?.type === 'UnaryExpression' && node.operator === '-') {
    const value = literalOf(node.argument)
    return typeof value === 'number' ? -value : undefined
  }
  const value = node?.type === 'Literal' ? node.value : undefined
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? value : undefined
}

/** The element that a statement is, unless it spreads props, which may be any. */
export function elementOf(statement: Node | undefined, code: string): SoleElement | undefined {
  const node = statement?.type === 'ExpressionStatement' ? statement.expression : undefined
  if (node?.type !== 'JSXElement') return undefined
  const { name, attributes } = node.openingElement
  const props: SoleElement['props'] = new Map()
  for (const one of attributes) {
    if (one.type !== 'JSXAttribute') return undefined
    // Svelte's `bind:value` decides the prop `value`.
    props.set(
      one.name.type === 'JSXIdentifier' ? one.name.name : one.name.name.name,
      one.value ? literalOf(one.value) : true,
    )
  }
  return { name: code.slice(name.start, name.end), props }
}

/** Authors write elements side by side, and under a statement that has no semicolon. A fragment makes that JSX. */
function parsed(written: string): Syntax & { code: string } {
  const syntax = { ...parseExample(written), code: written }
  const start = syntax.error ? written.search(/^</m) : -1
  if (start < 0) return syntax
  const code = `${written.slice(0, start)};<>${written.slice(start).replace(/;\s*$|(?<=>);$/gm, '')}</>`
  const mended = parseExample(code)
  return mended.error ? syntax : { ...mended, code }
}

/** Turns a module's exports into plain declarations, and gives the name that its default export then has. */
function unexport(body: Node[], edited: MagicString): string | undefined {
  let name: string | undefined
  for (const node of body) {
    if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportAllDeclaration')
      edited.remove(node.start, ('declaration' in node && node.declaration?.start) || node.end)
    if (node.type !== 'ExportDefaultDeclaration') continue
    const [declared] = namesOf(node)
    name = declared ?? 'CorndogDefault'
    const lines = edited.original.slice(node.start, node.declaration.start).replace(/[^\n]/g, '')
    edited.update(node.start, node.declaration.start, `${lines};${declared ? '' : `const ${name} = `}`)
  }
  return name
}

/**
 * Makes a module of a script or of JSX. Its default export is a function that runs the code, so that examples which share
 * a bundle run only in their own frames. For JSX, that function gives a component.
 */
export function scriptModule(written: string, isTyped: boolean, importer: Importer): ExampleModule | Fault {
  const { body: all, error, code } = parsed(withoutShebang(written))
  if (error) return { message: error.message, line: indexLines(code).lineAt(Math.min(error.offset, code.length)) }
  const body = all.filter(({ type }) => type !== 'EmptyStatement')
  const edited = new MagicString(code)
  const statements = body.filter(({ type }) => type !== 'ImportDeclaration')
  const start = statements[0]?.start ?? code.length
  const lateImports = body.filter((node) => node.type === 'ImportDeclaration' && node.start > start)
  for (const node of lateImports)
    edited.update(node.start, node.end, code.slice(node.start, node.end).replace(/./g, ' '))

  const hasJsx = allNodes(body).some(isJsx)
  const last = statements.at(-1)
  const isElement = (node: Node): boolean => node.type === 'ExpressionStatement' && isJsx(node.expression)
  const elements = statements.slice(statements.findLastIndex((node) => !isElement(node)) + 1)
  const declaredLast = last && hasJsx ? namesOf(last).find((name) => /^[A-Z]/.test(name)) : undefined
  const component = unexport(body, edited) ?? declaredLast
  edited.appendLeft(start, ';export default async (root) => {')
  if (elements.length > 0 && !component) {
    // The statements are the component's body, so they may call hooks.
    edited.appendLeft(start, 'return function Example() {').appendLeft(elements[0]?.start ?? start, ';return <>')
    for (const { end } of elements) if (code[end - 1] === ';') edited.remove(end - 1, end)
    edited.appendLeft(last?.end ?? start, '</>').append('\n}}')
  } else edited.append(`\n;return ${component ?? ''}}`)

  const needs = { names: new Set<string>(), loads: new Set<string>() }
  for (const node of statements) addNeeds(needs, node)
  const declared = new Set([...body.flatMap(namesOf), 'root'])
  const imports = [
    // A bundler may compile JSX to `React.createElement`.
    hasJsx && !declared.has('React') ? "import * as React from 'react';" : '',
    // A dev server may be told to drop the calls of the global `console`, and what an example logs is part of it.
    code.includes('console') && !declared.has('console') ? 'const { console } = globalThis;' : '',
    importer([...needs.names].filter((name) => !declared.has(name))),
    ...lateImports.map((node) => `${code.slice(node.start, node.end).replace(/\s*\n\s*/g, ' ')};`),
  ]
  return {
    kind: hasJsx && (component || elements.length > 0) ? 'react' : 'script',
    extension: `${isTyped ? 'ts' : 'js'}${hasJsx ? 'x' : ''}`,
    text: `// @ts-nocheck\n${imports.join('')}\n${edited}\n`,
    added: 2,
    element: elements.length === 1 && !component ? elementOf(last, code) : undefined,
  }
}
