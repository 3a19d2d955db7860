import type { Block } from '../../model/document'
import type { TextLine } from '../block-tags'
import { codeBlock, endOfRun, hanging, lineAt, type Reader, type Rule, textAt } from './lines'

export const DEPRECATED = 'Deprecated'
export const EXPLICIT_MARKUP = /^\.\.(?: |$)/
/** `.. _name: address` */
export const TARGET = /^\.\. _`?([^`:]+)`?: *(\S*)$/

const DIRECTIVE = /^\.\. +([\w-]+(?::[\w-]+)?) ?::(?: +|$)/
const CITATION = /^\.\. +(?=\[[^\]]+\])/
const OPTION = /^:[\w-]+:(?: |$)/
const CODE = /^(?:code|code-block|sourcecode|doctest|testcode|testoutput|ipython|plot|math|parsed-literal|raw)$/
const ADMONITION = /^(?:note|warning|tip|hint|important|caution|attention|danger|error|todo)$/
/** These speak to Sphinx, and show nothing there either. */
const SILENT = /^(?:currentmodule|module|index|highlight|testsetup|testcleanup|default-role)$/
const VERSION_LABELS = new Map([
  ['versionadded', 'Added'],
  ['versionchanged', 'Changed'],
  ['versionremoved', 'Removed'],
  ['deprecated', DEPRECATED],
])

/** A label starts with a capital, unless its first word is an identifier such as `utf8`. */
export const capitalised = (label: string): string =>
  /^[a-z]+(?: |$)/.test(label) ? label.charAt(0).toUpperCase() + label.slice(1) : label

interface Directive {
  name: string
  argument: TextLine
  content: TextLine[]
}

function code({ name, argument, content }: Directive): Block[] {
  const lines = content.slice(endOfRun(content, 0, (text) => OPTION.test(text)))
  if (!/^(?:code|code-block|sourcecode)$/.test(name) || argument.text.includes(' '))
    return codeBlock([argument, ...lines], /^(?:doctest|testcode|plot)$/.test(name) ? 'py' : undefined)
  return codeBlock(lines, /^(?:python3?|pycon|)$/.test(argument.text) ? 'py' : argument.text)
}

export function directiveBlocks(directive: Directive, reader: Reader): Block[] {
  const { name, argument, content } = directive
  const { text, line } = argument
  if (CODE.test(name)) return code(directive)
  if (SILENT.test(name)) return []
  const note = (label: string, first: string): Block[] => [
    { type: 'note', label, body: reader.blocks([{ text: first, line }, ...content]), line },
  ]
  const event = VERSION_LABELS.get(name)
  if (event) {
    const [head = '', version] = /^(v?\d\S*) */.exec(text) ?? []
    const rest = text.slice(head.length)
    if (!version || rest || content.some((one) => one.text))
      return note(version ? `${event} in ${version}` : event, rest)
    // A version alone is too little for a box.
    const words = event === DEPRECATED ? undefined : `${event} in version ${version}.`
    if (!words) return note(event, `Since version ${version}.`)
    return [{ type: 'paragraph', content: [{ type: 'emphasis', children: [{ type: 'text', text: words }] }], line }]
  }
  if (ADMONITION.test(name)) return note(capitalised(name), text)
  if (name === 'admonition' && text) return note(text, '')
  const label = name === 'seealso' ? 'See also' : capitalised(name)
  return [{ type: 'section', label, body: reader.blocks([argument, ...content]), line }]
}

/** Whatever starts with two dots. An unknown directive is a section under its name, and a comment is text. */
export const explicitMarkup: Rule = (lines, at, reader) => {
  const text = textAt(lines, at)
  if (!EXPLICIT_MARKUP.test(text)) return undefined
  if (TARGET.test(text)) return { blocks: [], next: at + 1 }
  const [head, name] = DIRECTIVE.exec(text) ?? []
  if (!head || !name) {
    const { body, next } = hanging(lines, at, text.slice(CITATION.exec(text)?.[0].length ?? 2).trim())
    return { blocks: reader.blocks(body), next }
  }
  const { body: content, next } = hanging(lines, at, '')
  const argument = { text: text.slice(head.length), line: lineAt(lines, at) }
  return { blocks: directiveBlocks({ name: name.toLowerCase(), argument, content }, reader), next }
}
