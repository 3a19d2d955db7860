import { readDocument } from '../../src/dialects/read.ts'
import { resolveOptions } from '../../src/options.ts'
import { sketch } from '../support/documents.js'

/** A reader of Perl text with one dialect. */
export const readerOf =
  (dialect) =>
  async (text, options = {}, path = 'A.pm') => {
    const { document, diagnostics } = await readDocument(
      path,
      text,
      resolveOptions({ dialects: [dialect], ...options }),
    )
    const warnings = diagnostics.map(({ line, message }) => `${line}: ${message}`)
    return { document, lines: document && sketch(document.blocks), warnings }
  }

/** The same text with tabs for the spaces after comment leaders, and with trailing spaces. */
export const untidy = (text) => text.replace(/^(#(?:--)?) /gm, '$1\t').replaceAll('\n', ' \t\n')
