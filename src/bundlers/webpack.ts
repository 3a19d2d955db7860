import { join } from 'node:path'
import type { Compilation, Compiler, Module, sources } from 'webpack'
import { earlierFiles, type OutputFiles, readSite, removeStale } from '../disk/ownership'
import { type Diagnostic, formatDiagnostic } from '../model/diagnostic'
import { createProject, type Project, type ProjectBuild } from '../project/project'
import { summaryOf } from '../project/summary'
import { type Instance, PLUGIN_NAME, useBundlerRoot } from './instance'
import { createRebuildSignal, type RebuildSignal } from './rebuild-signal'
import { unwritten, type Written, writtenNow } from './written'

/** One compiler's share of a site. */
interface Member {
  modules: string[]
  emitted: string[]
  /** Its last compilation had errors, so its list of modules may have gaps. */
  broken: boolean
  /** Settles when its running compilation has said all of the above. */
  ready?: Promise<void>
}

/** The compilers of a multi-compiler config that have one docs folder and the same options. They build one site. */
interface Group {
  project: Project
  members: Member[]
}

/** A multi-compiler applies all its plugins in one go, so a group is open for no longer than that. */
const openGroups = new Map<string, Group>()

function groupFor(instance: Instance, root: string, outputPath: string | undefined): Group {
  const key = JSON.stringify([root, outputPath, instance.options])
  const group = openGroups.get(key) ?? { project: createProject(instance.settings, root), members: [] }
  openGroups.set(key, group)
  queueMicrotask(() => openGroups.delete(key))
  return group
}

function idOf(module: Module): string[] {
  const id = (module as { resource?: string }).resource ?? module.nameForCondition?.()
  return id ? [id] : []
}

/** Whether a rebuild deletes the files that it does not emit, by the option or by a plugin such as CleanWebpackPlugin. */
function deletesUnemitted({ options }: Compiler): boolean {
  return Boolean(options.output.clean) || options.plugins.some((one) => one && /clean/i.test(one.constructor?.name))
}

/** The hooks of webpack, which Rspack has too. No loader takes part, so a persistent cache hides nothing. */
export function applyWebpack(instance: Instance, compiler: Compiler): void {
  const { settings } = instance
  const { Compilation: Stages, WebpackError, sources: Sources } = compiler.webpack
  const { project, members } = groupFor(
    instance,
    useBundlerRoot(instance, compiler.context),
    compiler.options.output.path,
  )
  const member: Member = { modules: [], emitted: [], broken: false }
  members.push(member)
  /** webpack skips a source object that it has written before. */
  const assets = new WeakMap<Uint8Array, sources.Source>()
  let good: ProjectBuild['files'] | undefined
  let offered: ProjectBuild['files'] = new Map()
  let written: Written | undefined
  let tidy: (() => void) | undefined
  let summary: string | undefined
  let signal: RebuildSignal | undefined
  let markReady = (): void => {}

  const problemOf = (diagnostic: Diagnostic): InstanceType<typeof WebpackError> =>
    Object.assign(new WebpackError(formatDiagnostic(diagnostic)), {
      name: PLUGIN_NAME,
      hideStack: true,
      stack: undefined,
    })

  function outputFiles(): OutputFiles | undefined {
    const fs = compiler.outputFileSystem as Partial<OutputFiles> | null
    return fs?.readFileSync && fs.realpathSync && fs.unlinkSync && fs.rmdirSync && fs.statSync
      ? (fs as OutputFiles)
      : undefined
  }

  async function addDocs(compilation: Compilation): Promise<void> {
    member.broken = compilation.errors.length > 0
    member.emitted = compilation.getAssets().map((asset) => asset.name)
    markReady()
    await Promise.all(members.map((other) => other.ready))
    const outputFolder = compilation.getPath(compiler.outputPath, {})
    const docsFolder = join(outputFolder, settings.outDir)
    const fs = outputFiles()

    if (!members.some((other) => other.broken)) {
      const result = await project.build({
        modules: members.flatMap((other) => other.modules),
        emitted: members.flatMap((other) => other.emitted),
        docsFolder,
        outputFolder,
      })
      for (const warning of result.warnings) compilation.warnings.push(problemOf(warning))
      for (const error of result.errors) compilation.errors.push(problemOf(error))
      if (result.errors.length === 0) {
        const { files } = result
        const earlier = fs && earlierFiles(docsFolder, good, files, fs)
        good = files
        tidy = earlier && (() => removeStale(docsFolder, earlier, files, fs))
        summary = summaryOf(result, docsFolder)
      }
    }
    // After a failure the last good docs are emitted again, or `output.clean` would delete them.
    offered = (summary || !fs ? good : readSite(docsFolder, fs)) ?? new Map()
    const isKept = compiler.watchMode && fs && !deletesUnemitted(compiler)
    for (const [path, bytes] of isKept ? unwritten(offered, docsFolder, written, fs) : offered) {
      const source =
        (isKept ? undefined : assets.get(bytes)) ??
        new Sources.RawSource(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
      assets.set(bytes, source)
      // These flags keep minifiers and size warnings away from the pages.
      compilation.emitAsset(settings.outDir ? `${settings.outDir}/${path}` : path, source, {
        minimized: true,
        development: true,
      })
    }
    if (!compiler.watchMode) return
    signal ??= createRebuildSignal(project)
    signal.create()
    for (const file of [signal.file, ...project.extraFiles()]) compilation.fileDependencies.add(file)
  }

  // Child compilers, such as html-webpack-plugin's, do not run this hook.
  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
    signal?.pause()
    summary = tidy = undefined
    markReady()
    member.ready = new Promise((resolve) => {
      markReady = resolve
    })
    // Later, concatenation hides modules.
    compilation.hooks.finishModules.tap(PLUGIN_NAME, (modules) => {
      member.modules = [...modules].flatMap(idOf)
    })
    compilation.hooks.processAssets.tapPromise({ name: PLUGIN_NAME, stage: Stages.PROCESS_ASSETS_STAGE_REPORT }, () =>
      addDocs(compilation),
    )
  })
  compiler.hooks.afterEmit.tap(PLUGIN_NAME, () => {
    written = writtenNow(offered)
    tidy?.()
    if (summary) compiler.getInfrastructureLogger(PLUGIN_NAME).info(summary)
  })
  const settle = (): void => {
    markReady()
    signal?.resume()
  }
  compiler.hooks.done.tap(PLUGIN_NAME, settle)
  compiler.hooks.failed.tap(PLUGIN_NAME, settle)
  compiler.hooks.watchClose.tap(PLUGIN_NAME, () => {
    signal?.close()
    signal = undefined
  })
}
