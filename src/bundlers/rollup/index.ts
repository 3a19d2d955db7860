import { dirname, resolve } from 'node:path'
import type {
  NormalizedInputOptions,
  NormalizedOutputOptions,
  OutputBundle,
  OutputChunk,
  Plugin,
  PluginContext,
  RollupLog,
} from 'rollup'
import { earlierFiles, removeStale } from '../../disk/ownership'
import { createSiteWriter, type SiteWriter, siteFolderOf } from '../../disk/site-writer'
import type { Watched } from '../../disk/watch'
import type { LiveBuilder } from '../../examples/live/builder'
import { type Bundle, joinBundles, modulesKeyOf } from '../../inputs/selection/bundle'
import { CorndogError, type Diagnostic, formatDiagnostic } from '../../model/diagnostic'
import type { Output, ProjectBuild, SiteProject } from '../../project/site-project'
import { summaryOf } from '../../project/summary'
import type { Manifest } from '../../site/manifest'
import type { Client, Rendered } from '../frameworks/client'
import { docsFolderOf, environmentOf, type Instance, PLUGIN_NAME, projectOf, useBundlerRoot } from '../shared/instance'
import { removeOldFrames, yieldToLateFiles } from '../shared/late-files'
import { createRebuildSignal, type RebuildSignal, SIGNAL_PATTERN } from '../shared/rebuild-signal'
import { unwritten, type Written, writtenNow } from '../shared/written'
import { bundleOf, clientOfBuild, renderedIn } from './bundle'

/** The docs of one folder. Several builds may share it, also at once: environments, formats, configs in an array. */
interface Destination {
  project: SiteProject
  /** The modules of each build, by what tells that build from the others. */
  bundles: Map<string, Bundle>
  /** The app's files in the folder, by the build and the output that has them. */
  emitted: Map<string, string[]>
  /** The latest docs, and what they were planned around. */
  current?: { result: ProjectBuild; output: Output }
  /** The modules that `current` was made from. It serves all outputs that have these, until another build ends. */
  madeFrom?: string
  /** The docs that each output was given to write. */
  given: Map<string, ProjectBuild['files']>
  /** With `writeTo`, or where builds race, the plugin writes the docs itself. */
  writer?: SiteWriter
  written?: Written
  /** What was last said, so that a second format does not say it again. */
  said?: string
  /** What is to be tidied once the bundler has written. */
  pending?: { folder: string; earlier: Manifest; summary?: string }
}

/** Makes the docs of a build that has ended again, from a hook of another build. */
export type Redo = (context: PluginContext) => Promise<void>

/** How Vite differs from plain Rollup and Rolldown. */
export interface Host {
  /** What is known of the output before it starts: its folder, and the files that will be copied there. */
  output?(context: PluginContext): Output & { outputFolder: string }
  /** Whether this build makes no docs. */
  skips?(context: PluginContext): boolean
  /** The modules to document, given those of the build. */
  modules?(ids: string[]): string[]
  /** Whether this build is the client of an app that has a server too. */
  isClient?(context: PluginContext): boolean
  /** What browsers get of such a client's modules. `rendered` is known once there are chunks. */
  narrow?(build: { bundle: Bundle; client: Client; rendered?: Rendered }, redo: Redo): Bundle
  /** Hears of the chunks of a build that makes no docs. */
  skipped?(context: PluginContext, chunks: OutputBundle): Promise<void>
  info?(message: string): void
  live?: LiveBuilder
}

function outputFolderOf({ dir, file }: NormalizedOutputOptions, cwd: string): string | undefined {
  return file ? dirname(resolve(cwd, file)) : dir && resolve(cwd, dir)
}

const DECLARATIONS = /\.d\.[cm]?ts$/

const chunksOf = (bundle: OutputBundle): OutputChunk[] => Object.values(bundle).filter((one) => one.type === 'chunk')

/** What tells an output from the others in its folder. It stays the same from one rebuild to the next. */
function nameOf({ format, file }: NormalizedOutputOptions, bundle: OutputBundle): string {
  const entries = chunksOf(bundle).flatMap(({ isEntry, facadeModuleId }) => (isEntry ? [facadeModuleId] : []))
  return JSON.stringify([format, file, entries.sort()])
}

/** The hooks that Vite, Rollup and Rolldown share. */
export function rollupHooks(instance: Instance, host: Host = {}): Omit<Plugin, 'name'> {
  const { settings } = instance
  const destinations = new Map<string | undefined, Destination>()
  /** The latest build of each environment. */
  const builds = new Map<string, { input: NormalizedInputOptions; startedAt: number; client?: Client }>()
  let cwd = process.cwd()
  let signal: RebuildSignal | undefined

  function logOf(diagnostic: Diagnostic): RollupLog {
    const { line, column } = diagnostic
    const file = resolve(instance.root, diagnostic.file)
    return { message: formatDiagnostic(diagnostic), id: file, loc: { file, line, column: column - 1 } }
  }

  function failOnErrors(context: PluginContext, { errors, warnings }: ProjectBuild): void {
    if (errors.length === 0) return
    for (const warning of warnings) context.warn(logOf(warning))
    context.error(new CorndogError(errors.map(formatDiagnostic).join('\n')))
  }

  function probe(): ReturnType<Watched['probe']> {
    const probes = [...destinations.values()].map(({ project }) => project.probe())
    return { folders: probes.flatMap(({ folders }) => folders), changes: probes.map(({ changes }) => changes).join('') }
  }

  function keepWarm(isWatched: boolean): void {
    for (const { project } of destinations.values()) project.keepWarm(isWatched)
  }

  function watch(context: PluginContext, { project }: Destination): void {
    if (!signal) return
    // Before 4.6, Rollup takes no files once the modules are loaded. The signal reports their changes too, a little later.
    if (!/^4\.[0-5]\./.test(context.meta.rollupVersion))
      for (const file of project.extraFiles()) context.addWatchFile(file)
    signal.resume()
  }

  function destinationAt(outputFolder: string | undefined): Destination {
    const folder = docsFolderOf(instance, outputFolder ?? cwd)
    const known = destinations.get(folder)
    const destination = known ?? {
      project: projectOf(instance),
      bundles: new Map(),
      emitted: new Map(),
      given: new Map(),
    }
    destinations.set(folder, destination)
    return destination
  }

  /** Makes the docs of the running build. `part` names the output whose files `known.emitted` lists. */
  async function build(
    context: PluginContext,
    part: string,
    known: Output,
    chunks?: OutputBundle,
  ): Promise<ProjectBuild> {
    const { outputFolder } = known
    const destination = destinationAt(outputFolder)
    const { project, bundles, emitted, current } = destination
    const running = builds.get(environmentOf(context))
    // Vite runs one build at a time for each environment. Other tools may run one for each format at once.
    const key = host.output ? `${environmentOf(context)} ${JSON.stringify(running?.input.input)}` : part
    const docsFolder = outputFolder || settings.writeTo ? docsFolderOf(instance, outputFolder ?? cwd) : undefined
    emitted.set(`${key} ${part}`, known.emitted ?? [])
    const output: Output = {
      ...known,
      docsFolder,
      emitted: [...emitted.values()].flat(),
      startedAt: running?.startedAt,
    }
    const bundle = bundleOf(instance, context, running?.input)
    if (running && host.isClient?.(context)) running.client ??= await clientOfBuild(instance, context)
    const all = { ...bundle, ids: host.modules?.(bundle.ids) ?? bundle.ids }
    const client = running?.client
    bundles.set(
      key,
      (client && host.narrow?.({ bundle: all, client, rendered: chunks && renderedIn(chunks) }, redo)) ?? all,
    )
    // The earlier builds are closed, so only this one can still resolve.
    const joined = { ...joinBundles([...bundles.values()]), resolve: bundle.resolve }
    const madeFrom = `${host.live?.revision?.()} ${modulesKeyOf(joined)}`
    const isRead = current && destination.madeFrom === madeFrom
    const result = await (isRead
      ? project.replan({ ...output, isWritten: destination.written?.files === current.result.files })
      : project.build({ ...output, bundle: joined, live: host.live }))
    if (!isRead) watch(context, destination)
    failOnErrors(context, result)
    Object.assign(destination, { current: { result, output }, madeFrom })
    if (settings.writeTo && !known.willBeEmptied) write(destination)
    return result
  }

  /** A live example may turn out to hold the server's code only when the server is built, after its client. */
  const redo: Redo = async (context) => {
    for (const destination of destinations.values()) {
      const { project, bundles, current, written } = destination
      if (!current?.output.docsFolder) continue
      const bundle = { ...joinBundles([...bundles.values()]), resolve: bundleOf(instance, context, undefined).resolve }
      const result = await project.build({ ...current.output, isWritten: true, bundle, live: host.live })
      const isNew = ({ file, line }: Diagnostic): boolean =>
        !current.result.warnings.some((old) => old.file === file && old.line === line)
      const warnings = result.warnings.filter(isNew)
      destination.current = { ...current, result }
      if (written) {
        write(destination)
        removeOldFrames(siteFolderOf(current.output.docsFolder, result), current.result.files, result.files)
      }
      // A site that was not written has been handed over, and cannot be mended.
      failOnErrors(context, written ? result : { ...result, errors: warnings, warnings: [] })
      for (const warning of warnings) context.warn(logOf(warning))
    }
  }

  function write(destination: Destination): void {
    const { result, output } = destination.current ?? {}
    if (!result || !output?.docsFolder) return
    destination.writer ??= createSiteWriter(output.docsFolder)
    destination.writer.write(result)
    destination.written = writtenNow(result.files)
  }

  async function checkWritten(context: PluginContext, destination: Destination): Promise<void> {
    const { current, written, project } = destination
    const { docsFolder, startedAt = 0 } = current?.output ?? {}
    if (!current || !docsFolder || written?.files !== current.result.files) return
    const result = await yieldToLateFiles(project, { ...current.output, docsFolder, startedAt }, current.result)
    if (!result) return
    current.result = result
    destination.written = writtenNow(result.files)
    failOnErrors(context, result)
    for (const warning of result.warnings) context.warn(logOf(warning))
  }

  const inform = (context: PluginContext, message: string): void =>
    host.info ? host.info(message) : context.info(message)

  function forgetWhatWasSaid(): void {
    for (const destination of destinations.values()) destination.said = undefined
  }

  return {
    options(options) {
      // Of two assets with one name Rollup keeps the first, so ours must come after those of every other plugin.
      const isOurs = (plugin: unknown): number => Number((plugin as Partial<Plugin> | undefined)?.name === PLUGIN_NAME)
      // Under Vite, a later plugin such as vite-plugin-singlefile would also take the docs for files of the app.
      const isSorted = host.output || !('rolldownVersion' in this.meta)
      const plugins = isSorted && Array.isArray(options.plugins) ? options.plugins : undefined
      const { include } = options.watch || {}
      const hasOwnFiles = settings.sources.length + settings.entries.length > 0
      if (include && hasOwnFiles && this.meta.watchMode && ![include].flat().includes(SIGNAL_PATTERN))
        this.warn(`watch.include hides the docs' own files from the watcher; add '${SIGNAL_PATTERN}' to it`)
      return plugins && { ...options, plugins: plugins.toSorted((a, b) => isOurs(a) - isOurs(b)) }
    },
    buildStart: {
      // Run first: what other plugins copy from now on is the app's.
      order: 'pre',
      handler(input) {
        if (!host.output) {
          cwd = (input as { cwd?: string }).cwd ?? process.cwd()
          useBundlerRoot(instance, cwd)
        }
        builds.set(environmentOf(this), { input, startedAt: Date.now() })
        if (!this.meta.watchMode || host.skips?.(this)) return
        signal ??= createRebuildSignal({ probe, keepWarm })
        signal.create()
        signal.pause()
        this.addWatchFile(signal.file)
      },
    },
    async buildEnd(error) {
      for (const destination of destinations.values()) destination.madeFrom = undefined
      if (host.skips?.(this)) return
      if (error) for (const destination of destinations.values()) watch(this, destination)
      // Vite empties its output folder before the bundle is generated, so a failure must come before that.
      const early = error ? undefined : host.output?.(this)
      if (early) await build(this, 'copied', early)
    },
    generateBundle: {
      // Run last: in a server build, Vite discards assets that earlier hooks emit.
      order: 'post',
      async handler(output, bundle, isWrite) {
        if (host.skips?.(this)) return host.skipped?.(this, bundle)
        // tsdown makes the declarations of a format in a build of their own, which loads hardly any module.
        const chunks = chunksOf(bundle)
        if (chunks.length > 0 && chunks.every(({ fileName }) => DECLARATIONS.test(fileName))) return
        const outputFolder = outputFolderOf(output, cwd)
        const destination = destinationAt(outputFolder)
        const { routes } = destination.current?.output ?? {}
        const result = await build(
          this,
          nameOf(output, bundle),
          { outputFolder, routes, emitted: Object.keys(bundle) },
          bundle,
        )
        const folder = docsFolderOf(instance, outputFolder ?? cwd)
        const isKept = isWrite && this.meta.watchMode && !('cleanDir' in output && output.cleanDir)
        const files = settings.writeTo ? [] : unwritten(result.files, folder, isKept ? destination.written : undefined)
        for (const [path, source] of files)
          this.emitFile({ type: 'asset', fileName: settings.outDir ? `${settings.outDir}/${path}` : path, source })
        if (isWrite) {
          // With `writeTo`, the writer does the tidying.
          const earlier = settings.writeTo ? new Map() : earlierFiles(folder, destination.written?.files, result.files)
          destination.pending = { ...destination.pending, folder, earlier }
          destination.given.set(nameOf(output, bundle), result.files)
        }

        const summary = summaryOf(result, folder)
        const said = JSON.stringify([summary, result.warnings])
        if (destination.said === said) return
        destination.said = said
        for (const warning of result.warnings) this.warn(logOf(warning))
        // The summary waits until the bundler has listed its own files, so that it is the last thing on the screen.
        if (isWrite && destination.pending) destination.pending.summary = summary
        else inform(this, summary)
      },
    },
    writeBundle: {
      order: 'post',
      sequential: true,
      async handler(output, bundle) {
        const destination = destinations.get(docsFolderOf(instance, outputFolderOf(output, cwd) ?? cwd))
        const { pending, current } = destination ?? {}
        const given = destination?.given.get(nameOf(output, bundle))
        if (!destination || !pending || !current || !given || host.skips?.(this)) return
        // A build beside this one may have made newer docs, over which this one has just written its own.
        if (settings.writeTo || given !== current.result.files) write(destination)
        destination.written = writtenNow(current.result.files)
        removeStale(pending.folder, pending.earlier, current.result.files)
        await checkWritten(this, destination)
        if (pending.summary) inform(this, pending.summary)
        pending.summary = undefined
      },
    },
    watchChange: forgetWhatWasSaid,
    closeBundle: {
      order: 'post',
      sequential: true,
      async handler() {
        forgetWhatWasSaid()
        for (const destination of destinations.values()) await checkWritten(this, destination)
      },
    },
    closeWatcher() {
      signal?.close()
      signal = undefined
      destinations.clear()
    },
  }
}
