import { dirname, join, resolve } from 'node:path'
import { once } from '../../base/once'
import { realPath, relativePath, withSlashes } from '../../disk/locations'
import { createLookups } from '../../disk/lookups'
import type { Reading } from '../../disk/reading'
import { textIn } from '../../disk/reading'
import type { Tracker } from '../../disk/tracker'
import { causeOf, type Diagnostic, diagnostic } from '../../model/diagnostic'
import type { Settings } from '../../options'
import type { Questions } from './answers'
import type { Compiler, OnLookup } from './compiler'
import { findTypeScript, loadCompiler, versionIn } from './load'
import { afterEdit, keyOf, type Memory } from './memory'
import type { Session, Setting } from './session'
import type { Standby } from './standby'

/** Asks the project's TypeScript. There is no answer without one, with written types, or where it fails. */
export type Ask = <Name extends keyof Questions>(
  name: Name,
  question: Parameters<Questions[Name]>[0],
) => Promise<ReturnType<Questions[Name]> | undefined>

/** One look at a project. The compiler starts at the first question that has no answer from an earlier round. */
export interface OracleRound {
  /** Await one call before the next. */
  ask: Ask
  /** Whether the options ask for inferred types. */
  isWanted: boolean
  /** Whether there is a compiler to ask. */
  isAvailable: boolean
  /** At most one warning, for the first of the round's problems. */
  diagnostics(): Diagnostic[]
  /** Gives the compiler back. */
  end(): void
}

/** Starts a round. Call it after the tracker's round has started. */
export type Oracle = (setting: Pick<Setting, 'roots' | 'texts' | 'isPackage'>) => Promise<OracleRound>

export function createOracle(
  settings: Pick<Settings, 'types' | 'entries' | 'tags' | 'languages'>,
  root: string,
  tracker: Tracker,
  standby: Standby,
): Oracle {
  const isWanted = settings.types ? settings.types === 'inferred' : settings.entries.length > 0
  const realRoot = realPath(root)
  /** The project's sources that the answers depend on, as they were when the compiler read them. An edit of one may be harmless. */
  const watched = new Map<string, Reading>()
  /** All else that the compiler has asked of the disk. Any TypeScript file that a tsconfig lists may declare globals. */
  const lookups = createLookups(root, /\.[cm]?tsx?$/)
  /** Set by each round, since one compiler may serve many. */
  let isInstalled: Setting['isPackage'] = () => false
  /** The version that was loaded from each package.json. Node cannot load another in its place. */
  const versions = new Map<string, string>()
  let answers: Memory = new Map()
  let warning: Diagnostic | undefined
  let lastRoots = ''
  let lastSources = ''

  function watch(file: string): boolean {
    const reading = tracker.read(file)
    watched.set(file, reading)
    return 'bytes' in reading
  }

  const onLookup: OnLookup = (lookup, name) => {
    // TypeScript 7 may have the declarations of the language inside it, under names such as `bundled:///libs/lib.d.ts`.
    if (/^\w{2,}:/.test(name)) return
    const file = resolve(name)
    const path = lookup === 'content' && /\.[cm]?[jt]sx?$/.test(file) ? relativePath(realRoot, file) : undefined
    if (path && !isInstalled(path)) watch(join(root, path))
    else lookups.note(lookup, file)
  }

  function report(path: string, line: number, problem: string): void {
    const [local = ''] = problem.replaceAll(`${withSlashes(root)}/`, '').split('\n')
    warning ??= diagnostic('warning', path, { line }, local)
  }

  /** Carries the answers over the edits since the last round, and says whether they still hold. */
  async function followEdits(): Promise<boolean> {
    for (const [file, old] of watched) {
      const reading = tracker.read(file)
      if (reading === old) continue
      const [before, after] = [textIn(old), textIn(reading)]
      if (before === undefined || after === undefined) return false
      const path = relativePath(root, file)
      const edit = (await import('./edits')).harmlessEdit(path, before, after, settings.tags)
      if (!edit) return false
      answers = afterEdit(answers, path, edit)
      watched.set(file, reading)
    }
    return true
  }

  return async ({ roots, texts, isPackage }) => {
    const readSources = once(roots.sources)
    const sourcesKey = async (): Promise<string> => JSON.stringify([...(await readSources()), ...texts])
    const stillHold =
      answers.size > 0 &&
      // An answer that is remembered would not raise its warning again.
      !warning &&
      lastRoots === roots.files.join('\0') &&
      (await followEdits()) &&
      lastSources === (await sourcesKey()) &&
      !lookups.hasChanged()
    if (!stillHold) {
      watched.clear()
      lookups.clear()
      answers.clear()
    }
    tracker.include(lookups)
    isInstalled = isPackage
    lastRoots = roots.files.join('\0')
    warning = undefined
    // A monorepo may have TypeScript only in its packages.
    const manifestFrom = (folder: string): string | undefined => findTypeScript(folder, onLookup)
    const folder = isWanted ? [...new Set([root, ...roots.files.map(dirname)])].find(manifestFrom) : undefined
    const manifest = folder && manifestFrom(folder)
    let compiler: Compiler | undefined
    let hasFailed = false
    let session: Promise<Session> | undefined

    async function start(manifest: string, folder: string, asker: string): Promise<Session> {
      const [{ createSession }, sources] = [await import('./session'), await readSources()]
      lastSources = await sourcesKey()
      compiler = await standby.take(folder, () => loadCompiler(manifest, folder, onLookup))
      const installed = versionIn(manifest)
      const loaded = versions.get(manifest) ?? installed
      versions.set(manifest, loaded)
      if (loaded !== installed)
        report(
          asker,
          1,
          `types are inferred by TypeScript ${loaded}; restart to use ${installed}, which is installed now`,
        )
      compiler.startRound()
      const { languages, tags } = settings
      return createSession(compiler, { root, roots, texts, watch, languages, tags, isPackage, report }, sources)
    }

    const ask: Ask = async <Name extends keyof Questions>(name: Name, question: Parameters<Questions[Name]>[0]) => {
      const fail = (reason: string): undefined =>
        void report(
          question.path,
          'line' in question ? question.line : 1,
          `some types are shown as written, because ${reason}`,
        )
      if (!manifest || !folder)
        return settings.types === 'inferred'
          ? fail('the project has no TypeScript. Install it, or set types to "written"')
          : undefined
      const key = keyOf(name, question)
      // A module that exists only in the bundler's memory is unknown to the compiler.
      if (!answers.has(key) && (isPackage(question.path) || watch(join(root, question.path)))) {
        try {
          session ??= start(manifest, folder, question.path)
          const running = await session
          if (compiler?.hasEnded()) return fail('the process of TypeScript has ended')
          answers.set(key, { name, question, answer: running[name](question) })
        } catch (error) {
          hasFailed = true
          return fail(`TypeScript failed: ${causeOf(error)}`)
        }
      }
      return answers.get(key)?.answer as ReturnType<Questions[Name]> | undefined
    }

    return {
      ask,
      isWanted,
      diagnostics: () => (warning ? [warning] : []),
      isAvailable: manifest !== undefined,
      end() {
        if (compiler) standby.giveBack(compiler, hasFailed)
        compiler = undefined
        session = undefined
      },
    }
  }
}
