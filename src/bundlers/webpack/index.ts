import { join } from 'node:path'
import type { Compilation, Compiler, sources } from 'webpack'
import { earlierFiles, type OutputFiles, readSite, removeStale } from '../../disk/ownership'
import { createSiteWriter } from '../../disk/site-writer'
import { ENTRY_NAME, type LiveBuilder } from '../../examples/live/builder'
import { type Bundle, joinBundles } from '../../inputs/selection/bundle'
import { type Diagnostic, formatDiagnostic } from '../../model/diagnostic'
import type { Output, ProjectBuild, SiteProject } from '../../project/site-project'
import { summaryOf } from '../../project/summary'
import { docsFolderOf, extractModule, type Instance, PLUGIN_NAME, projectOf, useBundlerRoot } from '../shared/instance'
import { yieldToLateFiles } from '../shared/late-files'
import { createRebuildSignal, type RebuildSignal } from '../shared/rebuild-signal'
import { unwritten, type Written, writtenNow } from '../shared/written'
import { bundleOf, idOf } from './bundle'
import { addStripLoader } from './strip'

/** One compiler's share of a site. */
interface Member {
  bundle: Bundle
  compiler: Compiler
  emitted: string[]
  /** Its last compilation had errors, so its list of modules may have gaps. */
  broken: boolean
  /** Resolves once this compiler has reported its modules and the files that it emitted. */
  ready?: Promise<void>
}

/** The compilers of a multi-compiler config that have one docs folder and the same options. They build one site. */
interface Group {
  project: SiteProject
  members: Member[]
}

/** A multi-compiler applies all its plugins in one go, so a group is open for no longer than that. */
const openGroups = new Map<string, Group>()

function groupFor(instance: Instance, root: string, outputPath: string | undefined): Group {
  const key = JSON.stringify([root, outputPath, instance.options])
  const group = openGroups.get(key) ?? { project: projectOf(instance), members: [] }
  openGroups.set(key, group)
  queueMicrotask(() => openGroups.delete(key))
  return group
}

/** Whether a rebuild deletes the files that it does not emit, by the option or by a plugin such as CleanWebpackPlugin. */
function deletesUnemitted({ options }: Compiler): boolean {
  return Boolean(options.output.clean) || options.plugins.some((one) => one && /clean/i.test(one.constructor?.name))
}

/** A stage after those of other plugins, so that the docs know every file of the app. Rspack takes 32 bits. */
const LAST = 2 ** 31 - 2

/** The hooks of webpack, which Rspack has too. Without `strip` no loader takes part, so the app's hashes stay. */
export function applyWebpack(instance: Instance, compiler: Compiler): void {
  // The compiler of the live examples is given the app's plugins, and this is one of them.
  if (compiler.options.name === ENTRY_NAME) return
  const { settings } = instance
  const { WebpackError, sources: Sources } = compiler.webpack
  const { project, members } = groupFor(
    instance,
    useBundlerRoot(instance, compiler.context),
    // webpack fills in its default after it has applied the plugins.
    settings.writeTo ?? compiler.options.output.path ?? join(process.cwd(), 'dist'),
  )
  const member: Member = { bundle: { ids: [] }, emitted: [], broken: false, compiler }
  members.push(member)
  addStripLoader(instance, compiler)
  /** webpack skips a source object that it has written before. */
  const assets = new WeakMap<Uint8Array, sources.Source>()
  let good: ProjectBuild['files'] | undefined
  let offered: ProjectBuild['files'] = new Map()
  let written: Written | undefined
  /** What is left to do on the disk once the compiler has written. */
  let tidy: (() => void) | undefined
  let summary: string | undefined
  let startedAt = Date.now()
  /** Looks for files that other plugins wrote over the docs of the running compilation. */
  let checkWritten: (() => Promise<void>) | undefined
  let signal: RebuildSignal | undefined
  let markReady = (): void => {}

  const problemOf = (diagnostic: Diagnostic): InstanceType<typeof WebpackError> =>
    Object.assign(new WebpackError(formatDiagnostic(diagnostic)), {
      name: PLUGIN_NAME,
      hideStack: true,
      stack: undefined,
    })

  function report(compilation: Compilation, { warnings, errors }: ProjectBuild): void {
    for (const warning of warnings) compilation.warnings.push(problemOf(warning))
    for (const error of errors) compilation.errors.push(problemOf(error))
  }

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
    const docsFolder = docsFolderOf(instance, outputFolder)
    const fs = settings.writeTo ? undefined : outputFiles()

    if (!members.some((other) => other.broken)) {
      const output = {
        emitted: members.flatMap((other) => other.emitted),
        docsFolder,
        outputFolder,
        startedAt,
      } satisfies Output
      // The folder of `writeTo` may be served to the public, so a server's modules stay out where there is a client.
      const clients = members.filter((other) => settings.writeTo && other.compiler.options.externalsPresets.web)
      const bundle = joinBundles((clients.length > 0 ? clients : members).map((other) => other.bundle))
      const client = members.find((other) => other.compiler.options.externalsPresets.web)?.compiler ?? compiler
      const live: LiveBuilder = { build: async (job) => (await import('./live')).buildWithWebpack(client, job) }
      const result = await project.build({ ...output, bundle, live })
      report(compilation, result)
      if (result.errors.length === 0) {
        const { files } = result
        const earlier = fs && earlierFiles(docsFolder, good, files, fs)
        good = settings.writeTo ? undefined : files
        tidy = earlier && (() => removeStale(docsFolder, earlier, files, fs))
        if (settings.writeTo) tidy = () => createSiteWriter(docsFolder).write(result)
        summary = summaryOf(result, docsFolder)
        checkWritten = async () => {
          const mended = await yieldToLateFiles(project, output, result)
          if (mended) report(compilation, mended)
        }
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
    summary = tidy = checkWritten = undefined
    markReady()
    member.ready = new Promise((resolve) => {
      markReady = resolve
    })
    compilation.hooks.succeedModule.tap(PLUGIN_NAME, (module) => {
      const id = idOf(module)
      // This hook cannot wait. The docs await the same extraction later, and meet its failure there.
      if (id !== undefined) extractModule(instance, id).catch(() => {})
    })
    // A cache skips the hook above, but not this one.
    compilation.hooks.finishModules.tapPromise(PLUGIN_NAME, async (modules) => {
      member.bundle = await bundleOf(instance, compilation, modules)
    })
    compilation.hooks.processAssets.tapPromise({ name: PLUGIN_NAME, stage: LAST }, () => addDocs(compilation))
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
  for (const hook of [compiler.hooks.beforeRun, compiler.hooks.watchRun])
    hook.tap({ name: PLUGIN_NAME, stage: -LAST }, () => {
      startedAt = Date.now()
    })
  compiler.hooks.done.tapPromise({ name: PLUGIN_NAME, stage: LAST }, async () => {
    settle()
    await checkWritten?.()
  })
  compiler.hooks.failed.tap(PLUGIN_NAME, settle)
  compiler.hooks.watchClose.tap(PLUGIN_NAME, () => {
    signal?.close()
    signal = undefined
  })
}
