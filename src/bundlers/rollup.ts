import { dirname, join, resolve } from 'node:path'
import type { NormalizedOutputOptions, Plugin, PluginContext, RollupLog } from 'rollup'
import { earlierFiles, removeStale } from '../disk/ownership'
import { CorndogError, type Diagnostic, formatDiagnostic } from '../model/diagnostic'
import { createProject, type Project, type ProjectBuild } from '../project/project'
import { summaryOf } from '../project/summary'
import type { Manifest } from '../site/manifest'
import { type Instance, useBundlerRoot } from './instance'
import { createRebuildSignal, type RebuildSignal } from './rebuild-signal'
import { unwritten, type Written, writtenNow } from './written'

/** The docs of one output folder. Several builds may share it: environments, library formats, configs in an array. */
interface Destination {
  project: Project
  /** The module ids and the emitted files of each build, by what tells that build from the others. */
  graphs: Map<string, string[]>
  emitted: Set<string>
  /** The docs of the running build, which serve all of its outputs. */
  current?: ProjectBuild
  written?: Written
  /** What was last said, so that a second format does not say it again. */
  said?: string
  /** What is to be tidied once the bundler has written. */
  pending?: { folder: string; earlier: Manifest; files: ProjectBuild['files']; summary?: string }
  signal?: RebuildSignal
}

/** How Vite differs from plain Rollup and Rolldown. */
export interface Host {
  /** The output folder, when it is known before the output starts. */
  outputFolder?(context: PluginContext): string
  info?(message: string): void
}

function moduleIds(context: PluginContext): string[] {
  const ids = [...context.getModuleIds()]
  return 'rolldownVersion' in context.meta ? ids : ids.filter((id) => !context.getModuleInfo(id)?.isExternal)
}

function outputFolderOf({ dir, file }: NormalizedOutputOptions, cwd: string): string | undefined {
  return file ? dirname(resolve(cwd, file)) : dir && resolve(cwd, dir)
}

/** The hooks that Vite, Rollup and Rolldown share. */
export function rollupHooks(instance: Instance, host: Host = {}): Omit<Plugin, 'name'> {
  const { settings } = instance
  const destinations = new Map<string | undefined, Destination>()
  const inputs = new Map<string, string>()
  let cwd = process.cwd()

  const environmentOf = (context: PluginContext): string =>
    (context as { environment?: { name: string } }).environment?.name ?? ''

  function logOf(diagnostic: Diagnostic): RollupLog {
    const { line, column } = diagnostic
    const file = resolve(instance.root, diagnostic.file)
    return { message: formatDiagnostic(diagnostic), id: file, loc: { file, line, column: column - 1 } }
  }

  function watch(context: PluginContext, destination: Destination): void {
    if (!context.meta.watchMode) return
    destination.signal ??= createRebuildSignal(destination.project)
    destination.signal.create()
    for (const file of [destination.signal.file, ...destination.project.extraFiles()]) context.addWatchFile(file)
    destination.signal.resume()
  }

  async function build(
    context: PluginContext,
    outputFolder: string | undefined,
    emitted: string[],
  ): Promise<[ProjectBuild, Destination]> {
    const destination: Destination = destinations.get(outputFolder) ?? {
      project: createProject(settings, instance.root),
      graphs: new Map(),
      emitted: new Set(),
    }
    destinations.set(outputFolder, destination)
    const mayCollide = emitted.some((path) => !destination.emitted.has(path) && path.startsWith(settings.outDir))
    for (const path of emitted) destination.emitted.add(path)
    if (destination.current && !mayCollide) return [destination.current, destination]
    const environment = environmentOf(context)
    destination.graphs.set(`${environment} ${inputs.get(environment)}`, moduleIds(context))
    const result = await destination.project.build({
      modules: [...destination.graphs.values()].flat(),
      docsFolder: outputFolder && join(outputFolder, settings.outDir),
      outputFolder,
      emitted: [...destination.emitted],
    })
    watch(context, destination)
    if (result.errors.length > 0) {
      for (const warning of result.warnings) context.warn(logOf(warning))
      context.error(new CorndogError(result.errors.map(formatDiagnostic).join('\n')))
    }
    destination.current = result
    return [result, destination]
  }

  const inform = (context: PluginContext, message: string): void =>
    host.info ? host.info(message) : context.info(message)

  function forgetWhatWasSaid(): void {
    for (const destination of destinations.values()) destination.said = undefined
  }

  return {
    buildStart(options) {
      if (!host.outputFolder) {
        cwd = (options as { cwd?: string }).cwd ?? process.cwd()
        useBundlerRoot(instance, cwd)
      }
      inputs.set(environmentOf(this), JSON.stringify(options.input))
      for (const { signal } of destinations.values()) signal?.pause()
    },
    async buildEnd(error) {
      for (const destination of destinations.values()) destination.current = undefined
      if (error) for (const destination of destinations.values()) watch(this, destination)
      // Vite empties its output folder before the bundle is generated, so a failure must come before that.
      else if (host.outputFolder) await build(this, host.outputFolder(this), [])
    },
    generateBundle: {
      // Earlier, Vite drops the assets of a server build.
      order: 'post',
      async handler(output, bundle, isWrite) {
        const outputFolder = outputFolderOf(output, cwd)
        const [result, destination] = await build(this, outputFolder, Object.keys(bundle))
        const folder = join(outputFolder ?? cwd, settings.outDir)
        const isKept = isWrite && this.meta.watchMode && !('cleanDir' in output && output.cleanDir)
        for (const [path, source] of unwritten(result.files, folder, isKept ? destination.written : undefined))
          this.emitFile({ type: 'asset', fileName: settings.outDir ? `${settings.outDir}/${path}` : path, source })
        if (isWrite)
          destination.pending = {
            ...destination.pending,
            folder,
            earlier: earlierFiles(folder, destination.written?.files, result.files),
            files: result.files,
          }

        const summary = summaryOf(result, folder)
        const said = JSON.stringify([summary, result.warnings])
        if (destination.said === said) return
        destination.said = said
        for (const warning of result.warnings) this.warn(logOf(warning))
        // Under the bundler's own list of files, it is the last thing on the screen.
        if (isWrite && destination.pending) destination.pending.summary = summary
        else inform(this, summary)
      },
    },
    writeBundle: {
      order: 'post',
      sequential: true,
      handler(output) {
        const destination = destinations.get(outputFolderOf(output, cwd))
        const pending = destination?.pending
        if (!destination || !pending) return
        destination.written = writtenNow(pending.files)
        removeStale(pending.folder, pending.earlier, pending.files)
        if (pending.summary) inform(this, pending.summary)
        pending.summary = undefined
      },
    },
    watchChange: forgetWhatWasSaid,
    closeBundle: forgetWhatWasSaid,
    closeWatcher() {
      for (const { signal } of destinations.values()) signal?.close()
      destinations.clear()
    },
  }
}
