import { readDocument } from '../dialects/read'
import type { Block } from '../model/document'
import { inlineText } from '../model/plain-text'
import { eachBlock, qualifiedName } from '../model/walk'
import type { Settings } from '../options'
import { isScriptLanguage } from '../source/stated'
import { type Instrumented, instrument } from './instrument'
import { type Places, placesOf } from './places'

/** An example that is to run. */
export interface Example extends Instrumented {
  /** Its file, and its symbol or heading. No other in the file has the same. */
  name: string
  places: Places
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
    // A live example needs a page, so `all` does not take it for a test.
    if (!((all && !block.live) || block.run || instrumented.isTest)) return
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
