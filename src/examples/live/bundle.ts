import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { addTo } from '../../base/add-to'
import { nameOf } from '../../base/paths'
import { withSlashes } from '../../disk/locations'
import { causeOf } from '../../model/diagnostic'
import { ENTRY_NAME, type LiveBuilder, type LiveFailure, type LiveResult } from './builder'
import type { Fault } from './example'
import { type Prepared, specifierOf } from './prepare'
import { entryModule } from './runners'
import { reasonToWithhold } from './server-only'

/** What is the same for each attempt at building the examples. `root` is a real path, and the others start there. */
export interface Workshop {
  builder: LiveBuilder
  root: string
  setup?: string
  aliases: ReadonlyMap<string, string>
}

export interface Bundled extends Omit<LiveResult, 'failures'> {
  /** What is wrong with each example that was left out, by its id. */
  faults: Map<string, Fault>
  /** Why nothing could be built, if no example is to blame. */
  failure?: string
}

const ENTRY = `${ENTRY_NAME}.mjs`

async function attempt(examples: Prepared[], { builder, root, setup, aliases }: Workshop): Promise<LiveResult> {
  const runners = examples.map(({ id, runner }): [string, string] => [id, specifierOf(runner.path, ENTRY)])
  const entry = { path: ENTRY, text: entryModule(runners, setup && specifierOf(setup, ENTRY)) }
  const modules = [entry, ...examples.flatMap(({ module, runner }) => [module, runner])]
  const job = {
    entry: resolve(root, ENTRY),
    modules: new Map(modules.map(({ path, text }) => [resolve(root, path), text])),
    aliases: new Map([...aliases].map(([name, path]) => [name, resolve(root, path)])),
    setup: setup && resolve(root, setup),
  }
  const result = await builder
    .build(job)
    .catch((error): LiveResult => ({ files: new Map(), loaded: [], failures: [{ message: causeOf(error) }] }))
  const fileOf = (id: string): string => resolve(id.replace(/\?.*/, ''))
  const loaded = [...new Set(result.loaded.map(fileOf))].filter(existsSync).sort()
  const codes = new Map<string, string[]>()
  for (const [id, code] of result.rendered ?? []) addTo(codes, fileOf(id), code)
  const refusals = loaded
    .flatMap((file) => reasonToWithhold(file, root, builder, codes.get(file) ?? []) ?? [])
    .map((message) => ({ message }))
  // A framework's own guard may fail on the same file, in words that make no sense outside the app's build.
  return { ...result, loaded, failures: refusals.length > 0 ? refusals : result.failures }
}

/** A bundler's message on one line, without its picture of the code, its colours and the paths of this machine. */
function shortened({ message }: LiveFailure, root: string): string {
  const lines = stripVTControlCharacters(message).split('\n')
  const [first = 'the bundler failed'] = lines.filter(
    (line) => /\w/.test(line) && !/^\W*(?:Module Error|(?:Module )?build failed)/i.test(line),
  )
  return first
    .replaceAll(`${withSlashes(root)}/`, '')
    .replaceAll(root, '.')
    .replace(/[^\s"'(]*corndog-live-\w+(?:-run)?\.\w+(?::\d+:\d+)?/g, 'the example')
    .replace(/^[\s×]+/, '')
}

/** The line of an example at which it failed: where it imports what the message names, or where the bundler says. */
function lineOf({ fence, module }: Prepared, { message, file = '', line }: LiveFailure): number | undefined {
  const lines = fence.block.code.split('\n')
  const quoted = [...(message.split('\n')[0] ?? '').matchAll(/(?<=['"])[^'"\s]+(?=['"])/g)].map(([name]) => name)
  const named = lines.findIndex((one) => /\b(?:import|from)\b/.test(one) && quoted.some((name) => one.includes(name)))
  const own = line !== undefined && file.includes(nameOf(module.path)) ? line - module.added : 0
  return named >= 0 ? named + 1 : own >= 1 && own <= lines.length ? own : undefined
}

/** Builds as many of the examples as can be built. They share one bundle, so those that fail are found and left out. */
export async function bundleExamples(examples: Prepared[], workshop: Workshop): Promise<Bundled> {
  const faults = new Map<string, Fault>()
  const loaded = new Set<string>()
  const build = async (some: Prepared[]): Promise<LiveResult> => {
    const result = await attempt(some, workshop)
    for (const file of result.loaded) loaded.add(file)
    return result
  }
  const blame = (example: Prepared, failure: LiveFailure): void => {
    if (!faults.has(example.id))
      faults.set(example.id, { message: shortened(failure, workshop.root), line: lineOf(example, failure) })
  }

  /** A failure in a module that examples import names none of them, so halves are built until it is clear whose it is. */
  async function narrow(some: Prepared[], failure: LiveFailure): Promise<void> {
    const [first, second] = some
    if (first && !second) return blame(first, failure)
    for (const half of [some.slice(0, some.length / 2), some.slice(some.length / 2)]) {
      const [own] = (await build(half)).failures
      if (own) await narrow(half, own)
    }
  }

  for (let left = examples; left.length > 0; left = left.filter(({ id }) => !faults.has(id))) {
    const { files, entryUrl, failures } = await build(left)
    const [failure] = failures
    if (!failure) return { files, entryUrl, loaded: [...loaded], faults }
    const known = faults.size
    for (const one of failures) {
      const example = left.find(({ id }) => (one.file ?? one.message).includes(id))
      if (example) blame(example, one)
    }
    if (faults.size > known) continue
    const [general] = (await build([])).failures
    if (!general) await narrow(left, failure)
    if (faults.size === known)
      return { files: new Map(), loaded: [...loaded], faults, failure: shortened(general ?? failure, workshop.root) }
  }
  return { files: new Map(), loaded: [...loaded], faults }
}
