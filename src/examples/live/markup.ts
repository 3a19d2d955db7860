import { type DomUtils, parseDocument } from 'htmlparser2'
import type { Literal } from '../../model/live'
import { namesOf, parseExample } from '../doctest/syntax'
import type { ExampleModule, Fault, Importer, SoleElement } from './example'
import { elementOf, literalOf, scriptModule } from './script'

type Tag = ReturnType<typeof DomUtils.findAll>[number]

/** The top level of some markup. Names keep their case, since `<Button>` is no `<button>`. */
function topLevelOf(code: string): { tags: Tag[]; hasText: boolean } {
  const options = { lowerCaseTags: false, lowerCaseAttributeNames: false, recognizeSelfClosing: true }
  const { children } = parseDocument(code, { ...options, withStartIndices: true, withEndIndices: true })
  return {
    tags: children.filter((node) => 'attribs' in node),
    hasText: children.some((node) => node.type === 'text' && node.data.trim() !== ''),
  }
}

const innerOf = ({ children }: Tag, code: string): string =>
  code.slice(children[0]?.startIndex ?? 0, (children.at(-1)?.endIndex ?? -1) + 1)

export function literalIn(code: string): Literal | undefined {
  const [statement, other] = parseExample(`0,${code}`).body
  const list = statement?.type === 'ExpressionStatement' && !other ? statement.expression : undefined
  return list?.type === 'SequenceExpression' && list.expressions.length === 2
    ? literalOf(list.expressions[1])
    : undefined
}

const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
const pascalCase = (name: string): string => camelCase(`-${name}`)

/** Puts the imports of the names that a component mentions into its script, which is added if there is none. */
function withImports(code: string, importer: Importer, isOwn: (script: Tag) => boolean, opening: string): string {
  const scripts = topLevelOf(code).tags.filter(({ name }) => name === 'script')
  const declared = new Set(scripts.flatMap((one) => parseExample(innerOf(one, code)).body.flatMap(namesOf)))
  const words = [...(code.match(/[\w$]+/g) ?? []), ...(code.match(/(?<=<)\w+(?:-\w+)+/g) ?? []).map(pascalCase)]
  const imports = importer(new Set(words.filter((word) => !declared.has(word))))
  const start = scripts.find(isOwn)?.children[0]?.startIndex
  if (start) return code.slice(0, start) + imports + code.slice(start)
  const language = scripts[0]?.attribs.lang
  return imports ? `<${opening}${language ? ` lang="${language}"` : ''}>${imports}</script>${code}` : code
}

function soleTagOf(markup: string): Tag | undefined {
  const { tags, hasText } = topLevelOf(markup)
  const [tag, other] = tags.filter(({ name }) => name !== 'script' && name !== 'style')
  return hasText || other ? undefined : tag
}

function vueElementOf({ name, attribs }: Tag): SoleElement {
  const props = Object.entries(attribs).map(([key, value]): [string, Literal | undefined] => {
    const [, binding, prop = 'modelValue'] = /^(:|v-bind:|v-model:?)?([\w-]+)?/.exec(key) ?? []
    return [camelCase(prop), binding ? literalIn(value) : value || true]
  })
  return { name: pascalCase(name), props: new Map(props) }
}

/** A Vue component, or only its template. Vue hands the reader's props on to a sole element by itself. */
export function vueModule(written: string, importer: Importer): ExampleModule {
  const { tags } = topLevelOf(written)
  const isWhole = tags.some(({ name }) => name === 'template' || name === 'script')
  const template = tags.find(({ name }) => name === 'template')
  const code = isWhole ? written : `<template>${written}</template>`
  const sole = soleTagOf(template ? innerOf(template, written) : written)
  const text = withImports(code, importer, ({ attribs }) => 'setup' in attribs, 'script setup')
  return { kind: 'vue', extension: 'vue', text, added: 0, element: sole && vueElementOf(sole) }
}

/** A Svelte component. A sole element reads as JSX does, and gets the reader's props after its own. */
export function svelteModule(written: string, importer: Importer): ExampleModule {
  const { body, error } = parseExample(written)
  const [only] = !error && body.length === 1 ? body : []
  const tag =
    only?.type === 'ExpressionStatement' && only.expression.type === 'JSXElement' ? only.expression : undefined
  const end = tag && (tag.openingElement.attributes.at(-1) ?? tag.openingElement.name).end
  const code = end
    ? `<script>const corndogProps = $props()</script>${written.slice(0, end)} {...corndogProps}${written.slice(end)}`
    : written
  const isOwn = ({ attribs }: Tag): boolean => !('module' in attribs || attribs.context === 'module')
  const text = withImports(code, importer, isOwn, 'script')
  return { kind: 'svelte', extension: 'svelte', text, added: 0, element: elementOf(only, written) }
}

/** HTML. Its scripts become the module's code, and the rest is the export `markup`. `loads` imports its elements. */
export function htmlModule(written: string, importer: Importer, loads: string): ExampleModule | Fault {
  const blank = (text: string): string => text.replace(/[^\n]/g, '')
  const isCode = ({ name, attribs }: Tag): boolean =>
    name === 'script' && !attribs.src && /^(?:module|text\/javascript)?$/.test(attribs.type ?? '')
  let [markup, code, at] = ['', '', 0]
  for (const script of topLevelOf(written).tags.filter(isCode)) {
    const [start, end] = [script.startIndex ?? at, (script.endIndex ?? at) + 1]
    markup += written.slice(at, start)
    code += `${blank(written.slice(at, start))};${innerOf(script, written)}`
    at = end
  }
  markup += written.slice(at)
  const module = scriptModule(code, false, (names) => loads + importer(names))
  if ('message' in module) return module
  const sole = soleTagOf(markup)
  const props = Object.entries(sole?.attribs ?? {}).map(([name, value]) => [name, value || true] as const)
  return {
    ...module,
    kind: 'html',
    text: `${module.text}export const markup = ${JSON.stringify(markup)}\n`,
    element: sole && { name: sole.name, props: new Map(props) },
  }
}
