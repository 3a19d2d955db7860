import { type Diagnostic, reporter } from '../model/diagnostic'
import type { Document } from '../model/document'
import { decode } from '../source/decode'
import type { DialectResult } from './dialect'
import { linesOf } from './ketchup/tags'
import { type Parsed, toDocument } from './read'

/** The markup of a text that is documentation from top to bottom. */
export type Markup = 'ketchup' | 'markdown' | 'html' | 'text'

/** Reads a whole file as one markup, with no search for comments. */
export async function readProse(
  path: string,
  content: Uint8Array | string,
  markup: Markup,
  { blankLineHeaders = false, encoding }: { blankLineHeaders?: boolean; encoding?: string } = {},
): Promise<Parsed & { document: Document }> {
  const diagnostics: Diagnostic[] = []
  const report = reporter(path, diagnostics)
  const decoded = decode(content, encoding)
  if (!decoded) report.error({ line: 1 }, 'the file is binary, not text')
  if (decoded?.warning) report.warn(decoded.warning, decoded.warning.message)
  const text = decoded?.text ?? ''
  const readers: Record<Markup, () => Promise<DialectResult>> = {
    ketchup: async () =>
      (await import('./ketchup')).parseKetchup(linesOf(text), report, { language: 'kp', blankLineHeaders }),
    markdown: async () => (await import('./markdown/guide')).parseGuide(text, report),
    html: async () => ({ blocks: [{ type: 'html', html: bodyOf(text), line: 1 }] }),
    text: async () => ({
      blocks: text
        .split(/\n[ \t]*\n/)
        .filter((paragraph) => paragraph.trim())
        .map((paragraph) => ({ type: 'paragraph', content: [{ type: 'text', text: paragraph.trim() }], line: 1 })),
    }),
  }
  return { document: toDocument(path, 'kp', [await readers[markup]()]), diagnostics }
}

function bodyOf(page: string): string {
  const open = /<body\b[^<>]*>/i.exec(page)
  return open ? (page.slice(open.index + open[0].length).split(/<\/body\b/i)[0] ?? '') : page
}
