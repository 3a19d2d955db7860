import { dirname, join, resolve } from 'node:path'
import type { NormalizedInputOptions, NormalizedOutputOptions, Plugin, PluginContext, RollupLog } from 'rollup'
import { earlierFiles, removeStale } from '../disk/ownership'
import { CorndogError, type Diagnostic, formatDiagnostic } from '../model/diagnostic'
import { type Bundle, joinBundles } from '../project/bundle'
import type { Output, ProjectBuild, SiteProject } from '../project/site-project'
import { summaryOf } from '../project/summary'
import type { Manifest } from '../site/manifest'
import { environmentOf, type Instance, PLUGIN_NAME, projectOf, useBundlerRoot } from './instance'
import { yieldToLateFiles } from './late-files'
import { createRebuildSignal, type RebuildSignal } from './rebuild-signal'
import { bundleOf } from './rollup-bundle'
import { unwritten, type Written, writtenNow } from './written'

/** The docs of one output folder. Several builds may share it: environments, library formats, configs in an array. */
interface Destination {
  outputFolder: string | undefined
  project: SiteProject
  /** The modules of each build, by what tells that build from the others. */
  bundles: Map<string, Bundle>
  /** The app's files in the folder, by the build and the output that has them. */
  emitted: Map<string, string[]>
  /** The docs of the running build, and what they were planned around. They serve all of its outputs. */
  current?: { result: ProjectBuild; output: Output }
  written?: Written
  /** What was last said, so that a second format does not say it again. */
  said?: string
  /** What is to be tidied once the bundler has written. */
  pending?: { folder: string; earlier: Manifest; summary?: string }
  signal?: RebuildSignal
}

/** How Vite differs from plain Rollup and Rolldown. */
export interface Host {
  /** What is known of the output before it starts: its folder, and the files that will be copied there. */
  output?(context: PluginContext): Output & { outputFolder: string }
  info?(message: string): void
}

function outputFolderOf({ dir, file }: NormalizedOutputOptions, cwd: string): string | undefined {
  return file ? dirname(resolve(cwd, file)) : dir && resolve(cwd, dir)
}

/** The hooks that Vite, Rollup and Rolldown share. */
export function rollupHooks(instance: Instance, host: Host = {}): Omit<Plugin, 'name'> {
  const { settings } = instance
  const destinations = new Map<string | undefined, Destination>()
  /** The latest build of each environment. */
  const builds = new Map<string, { input: NormalizedInputOptions; startedAt: number }>()
  let cwd = process.cwd()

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

  function watch(context: PluginContext, destination: Destination): void {
    if (!context.meta.watchMode) return
    destination.signal ??= createRebuildSignal(destination.project)
    destination.signal.create()
    for (const file of [destination.signal.file, ...destination.project.extraFiles()]) context.addWatchFile(file)
    destination.signal.resume()
  }

  function destinationAt(outputFolder: string | undefined): Destination {
    const known = destinations.get(outputFolder)
    const destination = known ?? { outputFolder, project: projectOf(instance), bundles: new Map(), emitted: new Map() }
    destinations.set(outputFolder, destination)
    return destination
  }

  /** Makes the docs of the running build. `part` names the output whose files `known.emitted` lists. */
  async function build(
    context: PluginContext,
    destination: Destination,
    part: string,
    known: Output,
  ): Promise<ProjectBuild> {
    const { outputFolder, project, bundles, emitted, current } = destination
    const running = builds.get(environmentOf(context))
    const key = `${environmentOf(context)} ${JSON.stringify(running?.input.input)}`
    emitted.set(`${key} ${part}`, known.emitted ?? [])
    const output: Output = {
      ...known,
      outputFolder,
      docsFolder: outputFolder && join(outputFolder, settings.outDir),
      emitted: [...emitted.values()].flat(),
      startedAt: running?.startedAt,
    }
    let result: ProjectBuild
    if (current)
      result = await project.replan({ ...output, isWritten: destination.written?.files === current.result.files })
    else {
      const bundle = bundleOf(instance, context, running?.input)
      bundles.set(key, bundle)
      // The earlier builds are closed, so only this one can still resolve.
      result = await project.build({
        ...output,
        bundle: { ...joinBundles([...bundles.values()]), resolve: bundle.resolve },
      })
      watch(context, destination)
    }
    failOnErrors(context, result)
    destination.current = { result, output }
    return result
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
      const plugins = Array.isArray(options.plugins) && !('rolldownVersion' in this.meta) ? options.plugins : undefined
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
        for (const { signal } of destinations.values()) signal?.pause()
      },
    },
    async buildEnd(error) {
      for (const destination of destinations.values()) destination.current = undefined
      if (error) for (const destination of destinations.values()) watch(this, destination)
      // Vite empties its output folder before the bundle is generated, so a failure must come before that.
      const early = error ? undefined : host.output?.(this)
      if (early) await build(this, destinationAt(early.outputFolder), 'copied', early)
    },
    generateBundle: {
      // Run last: in a server build, Vite discards assets that earlier hooks emit.
      order: 'post',
      async handler(output, bundle, isWrite) {
        const destination = destinationAt(outputFolderOf(output, cwd))
        const result = await build(this, destination, `${output.format} ${output.file}`, {
          emitted: Object.keys(bundle),
        })
        const folder = join(destination.outputFolder ?? cwd, settings.outDir)
        const isKept = isWrite && this.meta.watchMode && !('cleanDir' in output && output.cleanDir)
        for (const [path, source] of unwritten(result.files, folder, isKept ? destination.written : undefined))
          this.emitFile({ type: 'asset', fileName: settings.outDir ? `${settings.outDir}/${path}` : path, source })
        if (isWrite) {
          const earlier = earlierFiles(folder, destination.written?.files, result.files)
          destination.pending = { ...destination.pending, folder, earlier }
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
      async handler(output) {
        const destination = destinations.get(outputFolderOf(output, cwd))
        const { pending, current } = destination ?? {}
        if (!destination || !pending || !current) return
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
      for (const { signal } of destinations.values()) signal?.close()
      destinations.clear()
    },
  }
}
