import { existsSync } from 'node:fs'
import { join, sep } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { isInside, relativePath } from '../disk/locations'
import { hasChecksum, isForeign, manifestIn, wasChangedSince } from '../disk/ownership'
import type { PlacedSite } from '../disk/site-writer'
import { versionFoldersIn } from '../disk/version-folders'
import type { Watched } from '../disk/watch'
import type { LiveBuilder } from '../examples/live/builder'
import { configProblems } from '../inputs/packages/config-problems'
import type { Diagnostic } from '../model/diagnostic'
import type { Settings } from '../options'
import { ASSET_FOLDER } from '../render/site-frame'
import type { Site, SiteBuild, SiteLayout } from '../site/site'
import { createAdditions, type Reading } from './additions'
import { readBranding } from './branding'
import { checkCoverage, exportsIn } from './coverage'
import { type Contents, createProject, judge, type ProjectParts, type Verdict } from './project'
import { withReadmes } from './readmes'
import type { ReadRequest } from './request'
import type { BuildJson } from './snapshots'
import type { Versioning } from './versions'

/** Where a site goes, and what else is there. */
export interface Output {
  /** Where the site will be on the disk, if it will. */
  docsFolder?: string
  /** The bundler's output folder. Nothing in it is a source, unless the root is in it too. */
  outputFolder?: string
  /** The paths of the app's own files in that folder: what the bundler emits or copies there. */
  emitted?: string[]
  /** The paths in the docs folder at which the app has routes of its own. */
  routes?: string[]
  /** What the docs folder holds now does not count, because the bundler is about to empty it. */
  willBeEmptied?: boolean
  /** When the bundler's build began. A page that has been replaced since then was replaced by the app. */
  startedAt?: number
  /** This build has written the site once already, and other plugins may have compressed its scripts since. */
  isWritten?: boolean
}

export interface BuildRequest extends Output, Pick<ReadRequest, 'bundle' | 'start' | 'onProgress'> {
  /** Builds the live examples, where the bundler can. */
  live?: LiveBuilder
}

export interface ProjectBuild
  extends SiteBuild,
    Verdict,
    Pick<PlacedSite, 'versioned'>,
    Pick<Contents, 'parsed' | 'notes'> {
  /** Nothing was found, but there is JSDoc that `dialects` leaves unread. */
  sawJsDoc: boolean
  /** In a preview, the files of the one page that is newer than `files`. */
  previewed?: ReadonlyMap<string, Uint8Array>
}

/** A project that is published as a site. */
export interface SiteProject extends Watched {
  build(request: BuildRequest): Promise<ProjectBuild>
  /** Builds the site again from the files as `build` last read them, when more is known about the app's output. */
  replan(output: Output): Promise<ProjectBuild>
  /**
   * The latest build with the page of one source made anew, without a look at any other file. Its other files
   * may be behind. Gives nothing where that page needs a whole build.
   */
  preview(path: string, page: string): Promise<ProjectBuild | undefined>
  extraFiles(): string[]
}

/** The paths that start with a prefix, without it. */
const below = (prefix: string, paths: string[]): string[] =>
  paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length))

const NO_SITE: SiteBuild = {
  files: new Map(),
  listing: new Map(),
  diagnostics: [],
  index: 'index',
  sources: new Map(),
  rendered: [],
}

async function loadSite(settings: Settings & SiteLayout): Promise<Site> {
  const { createSite } = await import('../site/site')
  if (!settings.frontMatter) return createSite(settings)
  return createSite(settings, (await import('../site/front-matter')).createFrontMatter(settings.frontMatter))
}

export function createSiteProject(settings: Settings & SiteLayout, root: string, parts?: ProjectParts): SiteProject {
  const project = createProject(settings, root, parts)
  let site: Site | undefined
  let latest: Reading | undefined
  const withAdditions = createAdditions(settings, root, project.tracker, buildJson)
  let listing: SiteBuild['listing'] | undefined
  /** The version's folder that `listing` and `foreign` are about. */
  let listedFolder: string | undefined
  /** The places of pages at which somebody else's file was found. */
  const foreign = new Set<string>()
  /** When the docs folder was last searched for such files. */
  let searchedAt = 0
  let last: ProjectBuild | undefined
  let builds = 0
  let queue: Promise<unknown> = Promise.resolve()

  /** Where the output lies among the sources, only the files that were generated are left out. */
  function outputTest({ docsFolder, outputFolder, emitted = [] }: Output): (file: string) => boolean {
    const isApart = outputFolder !== undefined && !isInside(outputFolder, root)
    const docs = isApart && docsFolder && isInside(outputFolder, docsFolder) ? undefined : docsFolder
    const generated = docs ? [ASSET_FOLDER, ...versionFoldersIn(docs)].map((name) => join(docs, name)) : []
    const folders = isApart ? [outputFolder, ...generated] : generated
    const atRoot = settings.versions ? undefined : listing
    const files = new Set([
      ...(docs ? [...(atRoot ?? manifestIn(docs)).keys()].map((path) => join(docs, path)) : []),
      ...(isApart || !outputFolder ? [] : emitted.map((path) => join(outputFolder, path))),
    ])
    return (file) => files.has(file) || folders.some((folder) => file === folder || file.startsWith(folder + sep))
  }

  /** The site's paths that hold files of somebody else's. An asset that was damaged between builds is mended. */
  function foreignAmong(built: SiteBuild, folder: string, { startedAt = Infinity, isWritten }: Output): string[] {
    const listed = listing ?? manifestIn(folder)
    return [...built.listing].flatMap(([path, sum]) => {
      const file = join(folder, path)
      // A page says who made it. Any other file is ours only if its content is, which the first build finds out.
      const isTaken = path.startsWith(`${ASSET_FOLDER}/`)
        ? builds === 1 &&
          !isWritten &&
          wasChangedSince(file, startedAt) &&
          !hasChecksum(file, [sum, manifestIn(folder).get(path)])
        : (!listed.has(path) || wasChangedSince(file, Math.min(startedAt, searchedAt))) &&
          isForeign(file) &&
          !hasChecksum(file, [listed.get(path)])
      return isTaken ? path : []
    })
  }

  async function versioningOf(
    { contents, branding }: Reading,
    output: Output,
    found: Diagnostic[],
  ): Promise<Versioning | undefined> {
    const { docsFolder, willBeEmptied } = output
    if (!settings.versions || !docsFolder) return undefined
    const inputs = { root, tracker: project.tracker, api: contents.api, shown: branding.version }
    return (await import('./versions')).planVersions(settings, inputs, { docsFolder, willBeEmptied }, found)
  }

  async function plan(request: BuildRequest): Promise<ProjectBuild> {
    if (!latest) throw new Error('The project has not been read yet.')
    const { contents, branding, examples, marks } = latest
    const found = [...latest.found]
    const versioning = await versioningOf(latest, request, found)
    const release = versioning?.release
    if (listedFolder !== release?.folder) listing = undefined
    listedFolder = release?.folder
    const { docsFolder, outputFolder, emitted = [], routes = [], willBeEmptied } = request
    // The renderers and the theme load when there is something for them to do.
    if (contents.published.length > 0 || contents.api || settings.description) site ??= await loadSite(settings)

    const within = docsFolder && outputFolder ? relativePath(outputFolder, docsFolder) : settings.outDir
    const prefix = within && `${within}/`
    const ofApp = below(prefix, emitted)
    const own = release ? `${release.folder}/` : ''
    const buildAround = (): SiteBuild => {
      const taken = new Map([
        ...[...foreign].map((path) => [path.toLowerCase(), 'a file that is already there'] as const),
        ...below(own, routes).map((path) => [path.toLowerCase(), 'a route of the app'] as const),
        ...below(own, ofApp).map((path) => [path.toLowerCase(), 'a file of the app'] as const),
      ])
      return site?.({ ...contents, ...branding, examples, marks, taken, release }, request.onProgress) ?? NO_SITE
    }
    const siteFolder = docsFolder && join(docsFolder, release?.folder ?? '')
    const folder = siteFolder && !willBeEmptied && existsSync(siteFolder) ? siteFolder : undefined
    for (const path of foreign) if (!folder || !isForeign(join(folder, path))) foreign.delete(path)
    const clashesOf = (built: SiteBuild): string[] => (folder ? foreignAmong(built, folder, request) : [])
    const now = Date.now()
    let built = buildAround()
    for (let more = clashesOf(built); more.length > 0; more = clashesOf(built)) {
      for (const path of more) foreign.add(path)
      built = buildAround()
    }
    listing = built.listing
    if (folder) searchedAt = now

    const atApp = new Set([...routes, ...ofApp].map((path) => path.toLowerCase()))
    const around = versioning?.rootOf(built, (path) => atApp.has(path.toLowerCase()))
    const { extractions, api, parsed } = contents
    const notes = [...contents.notes, ...(around?.notes ?? [])]
    const { minCoverage } = settings
    const coverage = minCoverage === undefined ? undefined : checkCoverage(exportsIn(api ?? extractions), minCoverage)
    last = {
      ...built,
      ...judge([...found, ...built.diagnostics, ...(coverage?.errors ?? [])], settings),
      versioned: release && around && { folder: release.folder, root: around.files },
      parsed,
      notes: coverage ? [...notes, coverage.summary] : notes,
      sawJsDoc: built.sources.size === 0 && [...extractions.values()].some((one) => one.hasUnreadJsDoc),
    }
    return last
  }

  async function preview(path: string, page: string): Promise<ProjectBuild | undefined> {
    // Any file may be part of a live example.
    const isAlone = settings.minCoverage === undefined && !latest?.examples
    const renewal = isAlone ? await latest?.contents.readAlone(path) : undefined
    const made = renewal && last?.preview?.(page, renewal.renew)
    if (!made || !last) return undefined
    const found = [...renewal.diagnostics, ...made.diagnostics]
    const isReplaced = (one: Diagnostic): boolean =>
      renewal.isPartial ? made.replaces.some((old) => isDeepStrictEqual(old, one)) : one.file === path
    const others = last.diagnostics.filter((one) => !isReplaced(one))
    const previewed = new Map(made.files.map(([name, text]) => [name, Buffer.from(text)]))
    return { ...last, previewed, ...judge([...others, ...found], settings) }
  }

  async function build(request: BuildRequest): Promise<ProjectBuild> {
    builds++
    const contents = await project.read({
      ...request,
      outputTest: () => outputTest(request),
      // A command publishes nothing from outside its root, unless `sources` names it.
      mayJoin: ({ path }) => !request.start || !path.startsWith('../'),
    })
    const found = [...contents.diagnostics]
    const branding = await readBranding(settings, root, project.tracker, found, contents.api)
    const around = { settings, root, tracker: project.tracker, graph: contents.graph, front: branding.description }
    const api = contents.api && (await withReadmes(contents.api, around, found))
    found.push(...configProblems(root, project.tracker))
    latest = await withAdditions({ contents: { ...contents, api }, branding, found }, request.live)
    return plan(request)
  }

  /** Builds run one at a time: the compilers of a multi-compiler share a project. */
  function inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = queue.then(task)
    queue = result.catch(() => {})
    return result
  }

  return {
    build: (request) => inTurn(() => build(request)),
    replan: (output) => inTurn(() => plan(output)),
    preview: (path, page) => inTurn(() => preview(path, page)),
    extraFiles: project.extraFiles,
    probe: project.probe,
    keepWarm: project.keepWarm,
  }
}

export const buildJson: BuildJson = (settings, root) => createSiteProject(settings, root).build({})
