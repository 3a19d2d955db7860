import { existsSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { hasUnreadJsDoc, isUnmarked } from '../dialects/read'
import { createImageReader } from '../disk/images'
import { isInside } from '../disk/locations'
import { isForeign, manifestIn } from '../disk/ownership'
import { type Reading, readingProblems } from '../disk/reading'
import type { StartPoint } from '../disk/search'
import { createTracker } from '../disk/tracker'
import type { Watched } from '../disk/watch'
import { byPosition, type Diagnostic, type OnProgress } from '../model/diagnostic'
import type { Settings } from '../options'
import { ASSET_FOLDER } from '../render/site-frame'
import type { Site, SiteBuild } from '../site/site'
import { createSelector, type Selected } from './selection'
import { readSurroundings } from './surroundings'

export interface BuildRequest {
  /** The ids of the bundler's modules. */
  modules?: string[]
  /** Where a command searches. */
  start?: StartPoint
  /** Where the site will be on the disk, if it will. */
  docsFolder?: string
  /** The bundler's output folder. Nothing in it is a source, unless the root is in it too. */
  outputFolder?: string
  /** The paths of the bundler's own files in its output folder. */
  emitted?: string[]
  onProgress?: OnProgress
}

export interface ProjectBuild extends SiteBuild {
  /** What stops the output: errors, and under `strict` warnings too. */
  errors: Diagnostic[]
  warnings: Diagnostic[]
  /** The patterns of `sources` that match nothing. */
  unmatched: string[]
  /** Nothing was found, but there is JSDoc that `dialects` leaves unread. */
  sawJsDoc: boolean
}

/** A site with its files on the disk. Each build looks at every file, and reads those that changed. */
export interface Project extends Watched {
  build(request: BuildRequest): Promise<ProjectBuild>
  /** The files of the last build that the bundler does not know. */
  extraFiles(): string[]
}

const NO_SITE: SiteBuild = {
  files: new Map(),
  listing: new Map(),
  changed: [],
  removed: [],
  diagnostics: [],
  index: 'index',
  sourceOf: () => undefined,
  pages: 0,
  work: { parsed: [], rendered: [] },
}

export function createProject(settings: Settings, root: string): Project {
  let site: Site | undefined
  const tracker = createTracker()
  const selector = createSelector(settings, root)
  const readImage = createImageReader(root, tracker)
  const readings = new Map<string, Reading>()
  let last: { request: BuildRequest; selected: Selected; listing: SiteBuild['listing'] } | undefined
  let foreign = new Set<string>()
  let queue: Promise<unknown> = Promise.resolve()

  /** The renderers and the theme load when there is something for them to do. */
  async function openSite(): Promise<Site> {
    site ??= (await import('../site/site')).createSite(settings)
    return site
  }

  function select({ modules = [], start, docsFolder, outputFolder, emitted = [] }: BuildRequest): Selected {
    const isApart = outputFolder !== undefined && !isInside(outputFolder, root)
    const folder = isApart ? outputFolder : docsFolder && join(docsFolder, ASSET_FOLDER)
    // Where the output lies among the sources, only the files that were generated are left out.
    const own = isApart || !docsFolder ? [] : [...(last?.listing ?? manifestIn(docsFolder)).keys()]
    const files = new Set([
      ...own.map((path) => docsFolder + sep + path.replaceAll('/', sep)),
      ...(isApart || !outputFolder ? [] : emitted.map((path) => join(outputFolder, path))),
    ])
    const below = folder && folder + sep
    return selector.select(
      modules,
      start,
      (file) => file === folder || (below !== undefined && file.startsWith(below)) || files.has(file),
    )
  }

  async function load({ files }: Selected, { onProgress }: BuildRequest, diagnostics: Diagnostic[]): Promise<void> {
    for (const path of readings.keys()) {
      if (files.has(path)) continue
      readings.delete(path)
      site?.remove(path)
    }
    let done = 0
    for (const [path, file] of files) {
      const reading = tracker.read(file)
      onProgress?.('Reading', ++done, files.size)
      if ('problem' in reading) diagnostics.push(...readingProblems(path, reading))
      if (readings.get(path) === reading) continue
      if (!('bytes' in reading)) site?.remove(path)
      else if (site || !isUnmarked(path, reading.bytes, settings))
        await (site ?? (await openSite())).update(path, reading.bytes)
      readings.set(path, reading)
    }
  }

  /** The pages whose places hold files of somebody else's. */
  function foreignAmong({ listing }: SiteBuild, folder: string | undefined): string[] {
    const known = last?.request.docsFolder === folder ? last?.listing : undefined
    const fresh = [...listing.keys()].filter((path) => !known?.has(path) && !path.startsWith(`${ASSET_FOLDER}/`))
    if (!folder || fresh.length === 0) return []
    const listed = manifestIn(folder)
    return fresh.filter((path) => !listed.has(path) && isForeign(join(folder, path)))
  }

  const hasJsDoc = (path: string, reading: Reading): boolean =>
    'bytes' in reading && hasUnreadJsDoc(path, reading.bytes, settings)

  async function build(request: BuildRequest): Promise<ProjectBuild> {
    const { docsFolder, emitted = [] } = request
    const selected = select(request)
    const found = [...selected.diagnostics]
    if (settings.minCoverage !== undefined || settings.description) await openSite()
    await load(selected, request, found)
    const surroundings = await readSurroundings(settings, root, tracker, found)

    const prefix = settings.outDir && `${settings.outDir}/`
    const ofBundle = emitted.filter((path) => path.startsWith(prefix) && /\.(?:html|md|json)$/i.test(path))
    foreign = new Set([...foreign].filter((path) => docsFolder && isForeign(join(docsFolder, path))))
    const buildAround = (): SiteBuild => {
      if (!site) return NO_SITE
      const taken = new Map([
        ...[...foreign].map((path) => [path.toLowerCase(), 'a file that is already there'] as const),
        ...ofBundle.map((path) => [path.slice(prefix.length).toLowerCase(), 'a file of the app'] as const),
      ])
      return site.build({ ...surroundings, readImage, taken }, request.onProgress)
    }
    const shared = docsFolder && existsSync(docsFolder) ? docsFolder : undefined
    let result = buildAround()
    for (let more = foreignAmong(result, shared); more.length > 0; more = foreignAmong(result, shared)) {
      for (const path of more) foreign.add(path)
      result = buildAround()
    }
    const sawJsDoc =
      result.pages === 0 && [...selected.files].some(([path, file]) => hasJsDoc(path, tracker.read(file)))
    tracker.endRound()
    const [files, listing] = [new Map(result.files), new Map(result.listing)]
    last = { request, selected, listing }

    const diagnostics = [...found, ...result.diagnostics].sort(byPosition)
    const stops = ({ severity }: Diagnostic): boolean => settings.strict || severity === 'error'
    const [errors, warnings] = [diagnostics.filter(stops), diagnostics.filter((one) => !stops(one))]
    return { ...result, sawJsDoc, files, listing, diagnostics, errors, warnings, unmatched: selected.unmatched }
  }

  /** Folders above the root are looked at for a package.json, but not watched. */
  const isWatched = (file: string): boolean => !isInside(dirname(file), dirname(root)) || existsSync(file)

  return {
    build(request) {
      const result = queue.then(() => build(request))
      queue = result.catch(() => {})
      return result
    },
    extraFiles() {
      const inGraph = new Set(last?.selected.files.values())
      return [
        ...(last?.selected.outsideGraph ?? []),
        ...tracker.files().filter((file) => !inGraph.has(file) && existsSync(file)),
      ]
    },
    probe() {
      if (!last) return { folders: [], changes: '' }
      const { files, folders } = select(last.request)
      const known = last.selected.files
      const moved = [
        ...[...files.keys()].filter((path) => !known.has(path)),
        ...[...known.keys()].filter((path) => !files.has(path)),
      ]
      return {
        folders: [...folders, ...tracker.files().filter(isWatched).map(dirname)],
        changes: moved.join('\0') + tracker.changes(),
      }
    },
  }
}
