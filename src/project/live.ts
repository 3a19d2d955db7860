import { resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { hasScripts } from '../dialects/table'
import { realPath, relativePath } from '../disk/locations'
import { wasChangedSince } from '../disk/ownership'
import type { Reading } from '../disk/reading'
import { textIn } from '../disk/reading'
import type { Tracker } from '../disk/tracker'
import { placesOf } from '../examples/doctest/places'
import type { LiveBuilder } from '../examples/live/builder'
import { type Bundled, bundleExamples, type Workshop } from '../examples/live/bundle'
import type { Fault } from '../examples/live/example'
import { type Fence, idOf, mapFences, type Shown } from '../examples/live/find'
import { frameFiles } from '../examples/live/frame'
import { declaredIn, type Prepared, prepare } from '../examples/live/prepare'
import { type Diagnostic, diagnostic } from '../model/diagnostic'
import type { Settings } from '../options'
import { languageOf } from '../source/languages'
import { createOffer } from '../surface/graph/offered'
import type { Contents } from './project'

/** A site's text in which each example that could be built has its frame, and the files that those frames load. */
export interface WithFrames extends Shown {
  files: ReadonlyMap<string, Uint8Array>
  diagnostics: Diagnostic[]
}

export type LiveStage = (
  fences: Map<string, Fence>,
  shown: Shown,
  graph: Contents['loader'],
  builder: LiveBuilder,
) => Promise<WithFrames>

/** Gives the stage that builds the live examples. It builds again only when one of them, or a file that they load, has changed. */
export function createLiveStage(settings: Settings, root: string, tracker: Tracker): LiveStage {
  const setup = settings.live?.setup && relativePath(root, resolve(root, settings.live.setup))
  let last: { from: unknown; readings: Map<string, Reading>; bundled: Bundled } | undefined

  async function bundle(examples: Prepared[], workshop: Workshop): Promise<Bundled> {
    const from = [
      workshop.builder.revision?.(),
      workshop.aliases,
      examples.map(({ module, runner }) => [module, runner]),
    ]
    const isCurrent = [...(last?.readings ?? [])].every(([file, reading]) => tracker.read(file) === reading)
    if (last && isCurrent && isDeepStrictEqual(last.from, from)) return last.bundled
    const startedAt = Date.now()
    const bundled = await bundleExamples(examples, workshop)
    const own = bundled.loaded.filter((file) => !/[\\/]node_modules[\\/]/.test(file))
    const readings = new Map(own.map((file) => [file, tracker.read(file)]))
    // A failure may be mended by a file that is not there yet, and a file that was saved meanwhile may have been read before.
    const holds = bundled.faults.size === 0 && !bundled.failure && !own.some((file) => wasChangedSince(file, startedAt))
    last = holds ? { from, readings, bundled } : undefined
    return bundled
  }

  function warningOf({ block, path }: Fence, { message, line }: Fault): Diagnostic {
    const lines = (textIn(tracker.read(resolve(root, path))) ?? '').split(/\r\n?|\n/)
    const [at = block.line - 1] = line ? (placesOf(block, lines)[line - 1] ?? []) : []
    return diagnostic('warning', path, { line: at + 1 }, `the live example is shown as code alone: ${message}`)
  }

  return async (fences, shown, graph, builder) => {
    const aliases = new Map(shown.api?.entries.map(({ name, path }) => [name, path]))
    const entries = [...aliases.values()]
    await graph.load([...entries, ...[...fences.values()].map(({ path }) => path)])
    const around = {
      entries,
      offerIn: createOffer(graph, entries),
      declared: declaredIn(shown),
      isScript: (path: string) => hasScripts(languageOf(path, settings.languages)),
    }
    const diagnostics: Diagnostic[] = []
    const examples = new Map<string, Prepared>()
    for (const [id, fence] of fences) {
      const prepared = prepare(id, fence, around)
      if ('message' in prepared) diagnostics.push(warningOf(fence, prepared))
      else examples.set(id, prepared)
    }
    if (setup && !('bytes' in tracker.read(resolve(root, setup)))) {
      const missing = diagnostic('error', setup, { line: 1 }, 'live.setup names this file, which cannot be read')
      return { ...shown, files: new Map(), diagnostics: [...diagnostics, missing] }
    }

    const bundled = await bundle([...examples.values()], { builder, root: realPath(root), setup, aliases })
    for (const [id, { fence }] of examples) {
      const fault = bundled.faults.get(id)
      if (fault) diagnostics.push(warningOf(fence, fault))
    }
    const [first] = fences.values()
    if (bundled.failure && first) {
      const [path, line] = setup ? [setup, 1] : [first.path, first.block.line]
      diagnostics.push(diagnostic('warning', path, { line }, `no live example could be built: ${bundled.failure}`))
    }
    if (bundled.files.size === 0) return { ...shown, files: bundled.files, diagnostics }
    const { path, files } = frameFiles(bundled)
    const place = { path, ...(bundled.entryUrl && { isServed: true }) }
    const framed = mapFences(shown, (fence) => {
      const id = idOf(fence)
      const controls = bundled.faults.has(id) ? undefined : examples.get(id)?.controls
      return controls ? { ...fence.block, frame: { ...place, id, controls } } : fence.block
    })
    return { ...framed, files, diagnostics }
  }
}
