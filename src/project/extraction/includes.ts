import { resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { extensionOf, folderOf, joinPaths } from '../../base/paths'
import { isInside } from '../../disk/locations'
import { refusalOf } from '../../disk/private-files'
import type { Tracker } from '../../disk/tracker'
import { assignAnchors } from '../../model/anchors'
import { type Diagnostic, quote, type Reporter, reporter } from '../../model/diagnostic'
import type { Block, Document, Inline, LinkInline } from '../../model/document'
import { summarizeProse } from '../../model/prose'
import { eachBlock, flatMapBlocks } from '../../model/walk'
import { decode } from '../../source/decode'
import { dedent } from '../../source/lines'
import type { Extraction } from '../../surface/extraction'

/** Gives a file's text by its path from the root, or why it has none. */
type TextReader = (path: string) => { text: string } | { problem: string }

/** An included file may include others, but no more than this many in all. That also ends a circle. */
const MOST_INCLUDES = 200

const REGION = /^\W*#(end)?region\b[ \t]*([^\s*>]+(?: [\w-]+)*)?/

/** The lines between `#region NAME` and its `#endregion`, without the marks of the regions inside it. */
function regionOf(lines: string[], name: string): string[] | undefined {
  const start = lines.findIndex((line) => REGION.exec(line)?.slice(1).join('') === name)
  if (start < 0) return undefined
  const kept: string[] = []
  let depth = 0
  for (const line of lines.slice(start + 1)) {
    const [mark, isEnd, other] = REGION.exec(line) ?? []
    if (isEnd && (other === name || (!other && depth === 0))) return dedent(kept)
    if (mark) depth = Math.max(0, depth + (isEnd ? -1 : 1))
    else kept.push(line)
  }
  return undefined
}

/** The part of a text that `#one,two` or `:2,5-7` asks for. */
function partOf(text: string, selector: string): ReturnType<TextReader> {
  if (!selector) return { text }
  const lines = text.replace(/\n$/, '').split('\n')
  const pieces: string[] = []
  for (const wanted of selector
    .slice(1)
    .split(',')
    .map((one) => one.trim())) {
    const [first = 0, last = first] = wanted.split('-').map(Number)
    const isRange = first >= 1 && last >= first && last <= lines.length
    const piece = selector.startsWith('#')
      ? regionOf(lines, wanted)
      : isRange
        ? lines.slice(first - 1, last)
        : undefined
    if (!piece) return { problem: `has no ${selector.startsWith('#') ? `region ${quote(wanted)}` : `line ${wanted}`}` }
    pieces.push(piece.join('\n'))
  }
  return { text: dedent(pieces.join('\n').split('\n')).join('\n') }
}

const isInclude = (node: Inline): node is LinkInline => node.type === 'link' && node.include !== undefined

/** Replaces each `{@include}` and `{@includeCode}` in a document's blocks by what it names. */
async function filled({ blocks, path, guide }: Document, read: TextReader, report: Reporter): Promise<Block[]> {
  const { parseMarkdown } = await import('../../dialects/markdown')
  const { liftHtml } = guide ? await import('../../dialects/markdown/lift-html') : {}
  let count = 0

  /** `from` is the file that holds the tag, and `line` is where the source has the outermost one. */
  function contentOf({ href, include, children }: LinkInline, from: string, line: number): Block[] {
    const [, name = '', selector = ''] = /^(.*?)(#.*|:[\d, -]+)?$/s.exec(href) ?? []
    const file = joinPaths(name.startsWith('/') ? '' : folderOf(from), name)
    const whole =
      ++count > MOST_INCLUDES ? { problem: `is past the limit of ${MOST_INCLUDES} included files` } : read(file)
    const part = 'text' in whole ? partOf(whole.text, selector) : whole
    if ('problem' in part) {
      report.warn({ line }, `the included file ${quote(name)} ${part.problem}`)
      return [{ type: 'paragraph', content: children, line }]
    }
    if (include === 'code') return [{ type: 'codeblock', code: part.text.trimEnd(), language: extensionOf(file), line }]
    const parsed = parseMarkdown(part.text, line, 'txt')
    eachBlock(parsed, (block) => Object.assign(block, { line }))
    return expand(liftHtml ? flatMapBlocks(parsed, liftHtml) : parsed, file, line)
  }

  function expand(within: Block[], from: string, line?: number): Block[] {
    return flatMapBlocks(within, (block) => {
      if (block.type !== 'paragraph' || !block.content.some(isInclude)) return [block]
      const runs: Inline[][] = [[]]
      for (const node of block.content) {
        if (isInclude(node)) runs.push([node], [])
        else runs.at(-1)?.push(node)
      }
      return runs.flatMap((content): Block[] => {
        const [first] = content
        if (first && isInclude(first)) return contentOf(first, from, line ?? first.line)
        return content.some((node) => node.type !== 'text' || node.text.trim()) ? [{ ...block, content }] : []
      })
    })
  }

  return expand(structuredClone(blocks), path)
}

/** Where included files are read. They are watched like sources. */
interface Files {
  root: string
  tracker: Tracker
  encoding?: string
}

/** A comment reaches only files inside the root, whatever path or symbolic link it names. */
function readIncluded(path: string, { root, tracker, encoding }: Files): ReturnType<TextReader> {
  const file = resolve(root, path)
  const bounds = { folders: [root], problem: 'lies outside the root' }
  if (path.includes('\0') || !isInside(root, file)) return { problem: `${bounds.problem}, so it is not published` }
  const reading = tracker.read(file)
  const refusal = refusalOf(file, root, bounds)
  if (refusal) return { problem: refusal }
  if ('problem' in reading)
    return { problem: reading.missing ? 'does not exist' : `cannot be read: ${reading.problem}` }
  return decode(reading.bytes, encoding) ?? { problem: 'is not text' }
}

/** A document with the files that it includes filled in. */
export async function withIncludedFiles(
  document: Document,
  files: Files,
  diagnostics: Diagnostic[],
): Promise<Document> {
  const blocks = await filled(document, (path) => readIncluded(path, files), reporter(document.path, diagnostics))
  assignAnchors(blocks)
  // A guide's summary is its first sentence, which may be in an included file.
  const isDerived = document.guide && document.summary === summarizeProse(document.blocks)
  return { ...document, blocks, ...(isDerived && { summary: summarizeProse(blocks) }) }
}

/** Gives a function that fills in the included files of an extraction. */
export function createIncluder(
  root: string,
  tracker: Tracker,
  encoding?: string,
): (extraction: Extraction) => Promise<Extraction> {
  const latest = new WeakMap<Extraction, Extraction>()
  return async (extraction) => {
    if (!extraction.document || !extraction.hasIncludes) return extraction
    const diagnostics: Diagnostic[] = [...extraction.diagnostics]
    const document = await withIncludedFiles(extraction.document, { root, tracker, encoding }, diagnostics)
    const next = { ...extraction, document, diagnostics }
    // An unchanged document stays the same object, so that its page is not rendered again.
    const known = latest.get(extraction)
    latest.set(extraction, known && isDeepStrictEqual(known, next) ? known : next)
    return latest.get(extraction) ?? next
  }
}
