import { extensionOf } from '../../base/paths'
import { readDocument } from '../../dialects/read'
import type { Block, CodeBlock } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import { eachBlock, qualifiedName } from '../../model/walk'
import type { Settings } from '../../options'
import { isScriptLanguage } from '../../source/stated'
import { type Fence, fenceOf, preludeOf } from './earlier'
import { type Instrumented, instrument } from './instrument'
import type { ExampleOptions } from './options'
import { type Places, placesOf } from './places'
import { parseExample, withoutShebang } from './syntax'

/** An example that is to run. */
export interface Example extends Instrumented {
  /** Its file, and its symbol or heading. No other in the file has the same. */
  name: string
  places: Places
}

/** An example that is not run, or whose bare results are not checked. */
export interface Unchecked {
  line: number
  subject: string
  isRun: boolean
  /** Its author has marked it `no-run`. */
  isBarred: boolean
  /** The option `implicit` would run it, or check more of it. */
  isImplicit: boolean
}

export interface FileExamples {
  examples: Example[]
  unchecked: Unchecked[]
}

export const isGuide = (path: string): boolean => /^(?:md|markdown|kp)$/.test(extensionOf(path))

function isScript({ language = '', code, run }: CodeBlock): boolean {
  const isOfComponent = /^(?:vue|svelte|astro)$/.test(language) && !code.startsWith('<')
  return isOfComponent || isScriptLanguage(language) || (run === true && /^(?:txt|kp)?$/.test(language))
}

/** The examples of a file that state a result or ask to run, and with `all` also those that do not say `no-run`. */
export async function examplesIn(
  path: string,
  text: string,
  settings: Settings,
  { all = false, implicit = false }: ExampleOptions,
): Promise<FileExamples> {
  const found: FileExamples = { examples: [], unchecked: [] }
  if (!/@example|@codeblock|```|~~~/.test(text)) return found
  const { document } = await readDocument(path, text, settings)
  const lines = text.split(/\r\n?|\n/)
  const seen = new Set<string>()
  const counts = new Map<string, number>()
  const earlier: Fence[] = []
  let heading = ''

  function exampleOf(block: CodeBlock, instrumented: Instrumented, subject: string): Example {
    const count = (counts.get(subject) ?? 0) + 1
    counts.set(subject, count)
    const own = withoutShebang(block.code)
    const { code = '', places = [], gives = [], needs = [] } = preludeOf(own, earlier) ?? {}
    return {
      ...instrumented,
      name: `${path}${subject && `: ${subject}`}${count > 1 ? ` (${count})` : ''}`,
      code: code + instrumented.code,
      lang: code ? parseExample(code + own).lang : instrumented.lang,
      places: [...places, ...placesOf(block, lines)],
      free: new Set([...instrumented.free, ...needs].filter((name) => !gives.includes(name))),
    }
  }

  function add(block: Block, subject: string): void {
    // Overloads may share a comment.
    if (block.type !== 'codeblock' || !isScript(block) || seen.has(`${block.line} ${block.code}`)) return
    seen.add(`${block.line} ${block.code}`)
    const isBarred = block.run === false
    const code = withoutShebang(block.code)
    const instrumented = isBarred ? undefined : instrument(code, implicit)
    // A live example needs a page, so `all` does not take it for a test.
    const isRun = instrumented !== undefined && ((all && !block.live) || block.run === true || instrumented.isTest)
    if (isRun) found.examples.push(exampleOf(block, instrumented, subject))
    const isImplicit =
      !implicit && instrumented !== undefined && (instrumented.hasBareResult || (!isRun && instrumented.asserts))
    if ((!isRun && !block.live) || isImplicit)
      found.unchecked.push({ line: block.line, subject, isRun, isBarred, isImplicit })
    if (isGuide(path) && !isBarred) earlier.push(fenceOf(code, placesOf(block, lines)))
  }

  for (const block of document?.blocks ?? []) {
    if (block.type === 'heading') heading = inlineText(block.content)
    eachBlock([block], (inner) => add(inner, block.type === 'symbol' ? qualifiedName(block) : heading))
  }
  return found
}
