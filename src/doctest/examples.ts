import { readDocument } from '../dialects/read'
import type { Block, CodeBlock } from '../model/document'
import { inlineText } from '../model/plain-text'
import { eachBlock, qualifiedName } from '../model/walk'
import type { Settings } from '../options'
import { isScriptLanguage } from '../source/stated'
import { type Instrumented, instrument } from './instrument'

/** An example that is to run. */
export interface Example extends Instrumented {
  /** Its file, and its symbol or heading. No other in the file has the same. */
  name: string
  /** For each of its lines, the line and the column in the file, from 0. */
  places: [line: number, column: number][]
}

/** A document only knows where a block starts. Each line of the code is the next that has its text. */
function placesOf({ code, line }: CodeBlock, lines: string[]): Example['places'] {
  let at = line - 1
  return code.split('\n').map((own, index) => {
    const text = own.trim()
    const from = index === 0 ? at : at + 1
    const skipped = lines.slice(from, from + 20).findIndex((one) =>
      one
        .replace(/\*\/\s*$/, '')
        .trimEnd()
        .endsWith(text),
    )
    at = from + Math.max(0, skipped)
    return [at, Math.max(0, lines[at]?.lastIndexOf(text) ?? 0)]
  })
}

/** The examples of a file that state a result or ask to run. With `all`, also those that do not say `no-run`. */
export async function examplesIn(path: string, text: string, settings: Settings, all: boolean): Promise<Example[]> {
  if (!/@example|@codeblock|```|~~~/.test(text)) return []
  const { document } = await readDocument(path, text, settings)
  const lines = text.split(/\r\n?|\n/)
  const examples = new Map<string, Example>()
  const counts = new Map<string, number>()
  let heading = ''

  function add(block: Block, subject: string): void {
    if (block.type !== 'codeblock' || block.run === false) return
    const language =
      /^(?:vue|svelte|astro)$/.test(block.language ?? '') && !block.code.startsWith('<') ? 'ts' : block.language
    // Overloads may share a comment.
    const key = `${block.line} ${block.code}`
    if (examples.has(key) || !(isScriptLanguage(language) || (block.run && /^(?:txt|kp)?$/.test(language ?? ''))))
      return
    const instrumented = instrument(block.code)
    if (!(all || block.run || instrumented.isTest)) return
    const count = (counts.get(subject) ?? 0) + 1
    counts.set(subject, count)
    const name = `${path}${subject && `: ${subject}`}${count > 1 ? ` (${count})` : ''}`
    examples.set(key, { ...instrumented, name, places: placesOf(block, lines) })
  }

  for (const block of document?.blocks ?? []) {
    if (block.type === 'heading') heading = inlineText(block.content)
    eachBlock([block], (inner) => add(inner, block.type === 'symbol' ? qualifiedName(block) : heading))
  }
  return [...examples.values()]
}
