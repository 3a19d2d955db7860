import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Reading } from '../disk/reading'
import type { Tracker } from '../disk/tracker'
import { causeOf, type Diagnostic, diagnostic } from '../model/diagnostic'
import type { Block, Document, SymbolBlock } from '../model/document'
import type { Settings } from '../options'
import type { Answer } from './answers'
import { gapsIn } from './gaps'
import { findTypeScript } from './load'
import type { Gaps, Session } from './session'

/** Adds to documents what their source leaves unsaid, with the project's own TypeScript. */
export interface Completer {
  /** Call it after the tracker's round has started. */
  startRound(): void
  /** A result that has not changed is the same object as in the last round. Await one call before the next. */
  complete(documents: Document[]): Promise<Document[]>
  /** Stops the compiler and frees its memory. */
  endRound(): void
  /** At most one warning, for the first of this round's problems. */
  diagnostics(): Diagnostic[]
}

const keyOf = (path: string, { line, kind, parent, name, signature }: SymbolBlock): string =>
  [path, line, kind, parent, name, signature].join('\0')

/** `mayQuote` says whether the comments of a file, given by its path from the root, may be published. */
export function createCompleter(
  settings: Pick<Settings, 'types' | 'entries'>,
  root: string,
  tracker: Tracker,
  mayQuote: (path: string) => boolean = () => true,
): Completer {
  const isWanted = settings.types ? settings.types === 'inferred' : settings.entries.length > 0
  /** The files that the answers depend on, as they were when the compiler read them. */
  const watched = new Map<string, Reading>()
  const answers = new Map<string, Answer | undefined>()
  let [results, lastResults] = [new Map<string, Document[]>(), new Map<string, Document[]>()]
  let session: Session | undefined
  let warning: Diagnostic | undefined
  let hasFailed = false

  function watch(file: string): boolean {
    const reading = tracker.read(file)
    watched.set(file, reading)
    return 'bytes' in reading
  }

  function report(path: string, line: number, reason: string): void {
    const local = reason.replaceAll(`${root.replaceAll('\\', '/')}/`, '').split('\n')[0]
    warning ??= diagnostic('warning', path, { line }, `some types are shown as written, because ${local}`)
  }

  async function ask(gaps: Gaps): Promise<void> {
    const [first] = gaps.keys()
    if (first === undefined || hasFailed) return
    const manifest = findTypeScript(root)
    if (!manifest) {
      if (settings.types) report(first, 1, 'the project has no TypeScript. Install it, or set types to "written"')
      return
    }
    try {
      session ??= await (await import('./session')).startSession(manifest, { root, watch, mayQuote, report })
      const found = session.ask(gaps)
      for (const [path, symbols] of gaps)
        for (const symbol of symbols.keys()) answers.set(keyOf(path, symbol), found.get(symbol))
    } catch (error) {
      hasFailed = true
      report(first, 1, `TypeScript failed: ${causeOf(error)}`)
    }
  }

  /** The equal document of the last round, if there is one. The site tells what changed by identity. */
  function stable(document: Document): Document {
    const { path } = document
    const result = lastResults.get(path)?.find((one) => isDeepStrictEqual(one, document)) ?? document
    results.set(path, [...(results.get(path) ?? []), result])
    return result
  }

  async function complete(documents: Document[]): Promise<Document[]> {
    if (!isWanted) return documents
    const all = documents.map((document) => ({ document, gaps: gapsIn(document) }))
    const open: Gaps = new Map()
    for (const { document, gaps } of all) {
      const { path } = document
      const unasked = [...gaps].filter(([symbol]) => !answers.has(keyOf(path, symbol)))
      // A module that exists only in the bundler's memory is unknown to the compiler.
      if (unasked.length > 0 && watch(join(root, path)))
        open.set(path, new Map([...(open.get(path) ?? []), ...unasked]))
    }
    await ask(open)
    if (answers.size === 0) return documents.map(stable)
    const { withAnswers } = await import('./apply')
    return all.map(({ document, gaps }) => {
      const own = new Map<Block, Answer>()
      for (const symbol of gaps.keys()) {
        const answer = answers.get(keyOf(document.path, symbol))
        if (answer) own.set(symbol, answer)
      }
      return stable(withAnswers(document, own))
    })
  }

  function endRound(): void {
    const ended = session
    session = undefined
    try {
      ended?.close()
    } catch {
      // A compiler that has crashed cannot be told to stop, and its failure has been reported.
    }
  }

  return {
    startRound() {
      endRound()
      // What mends a problem, such as a new file or an installed package, is not among the files that were read.
      if (warning || [...watched].some(([file, reading]) => tracker.read(file) !== reading)) {
        watched.clear()
        answers.clear()
      }
      lastResults = results
      results = new Map()
      warning = undefined
      hasFailed = false
    },
    complete,
    endRound,
    diagnostics: () => (warning ? [warning] : []),
  }
}
