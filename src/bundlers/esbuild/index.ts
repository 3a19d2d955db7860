import { dirname, join, resolve } from 'node:path'
import type { BuildResult, OnEndResult, OutputFile, PartialMessage, PluginBuild } from 'esbuild'
import { relativePath } from '../../disk/locations'
import { createSiteWriter } from '../../disk/site-writer'
import type { LiveBuilder } from '../../examples/live/builder'
import { CorndogError, type Diagnostic, quote } from '../../model/diagnostic'
import type { ProjectBuild } from '../../project/site-project'
import { summaryOf } from '../../project/summary'
import { docsFolderOf, type Instance, PLUGIN_NAME, projectOf, useBundlerRoot } from '../shared/instance'
import { yieldToLateFiles } from '../shared/late-files'
import { createRebuildSignal } from '../shared/rebuild-signal'
import { createStripper } from '../shared/strip'
import { followModules } from './bundle'
import { loadInEsbuild } from './load'
import { afterAllPlugins, findBystanders } from './plugins'
import { createEsbuildResolver } from './resolver'
import { tsupSiteOf } from './tsup'

function outputFile(path: string, contents: Uint8Array, hash: string): OutputFile {
  return {
    path,
    contents,
    hash,
    get text() {
      return new TextDecoder().decode(this.contents)
    },
  }
}

function unseenNote([first, ...more]: string[]): string[] {
  if (first === undefined) return []
  const names = quote(first.replace('\0', '')) + (more.length > 0 ? ` and ${more.length} more` : '')
  return [
    `Another plugin loads ${names}, which esbuild shows only to plugins before it. To document that, put corndog() first.`,
  ]
}

/** unplugin's `emitFile` knows neither `outfile`, `absWorkingDir` nor `write: false`, so this does its own writing. */
export function setUpEsbuild(instance: Instance, build: PluginBuild): void {
  const { settings } = instance
  const options = build.initialOptions
  const cwd = resolve(options.absWorkingDir ?? '')
  const root = useBundlerRoot(instance, cwd)
  const named = options.outdir ?? (options.outfile && dirname(options.outfile))
  const outputFolder = resolve(cwd, named ?? '')
  const docsFolder = docsFolderOf(instance, outputFolder)
  const tsup = tsupSiteOf(instance, options, docsFolder)
  const project = tsup?.project ?? projectOf(instance)
  const writer = createSiteWriter(docsFolder)
  const signal = createRebuildSignal(project)
  const resolver = createEsbuildResolver(build)
  const bundleOf = followModules(instance, build, resolver, cwd)
  const bystanders = findBystanders(build)
  const live: LiveBuilder = { build: async (job) => (await import('./live')).buildWithEsbuild(build, bystanders, job) }
  let startedAt = Date.now()
  /** Looks for files that other plugins wrote over the docs of the running build. */
  let checkWritten: (() => Promise<ProjectBuild | undefined>) | undefined
  options.metafile = true

  const messageOf = ({ file, line, column, message }: Diagnostic): PartialMessage => ({
    pluginName: PLUGIN_NAME,
    text: message,
    location: { file: relativePath(cwd, resolve(root, file)), line, column: column - 1 },
  })

  const messagesOf = (result: ProjectBuild | undefined): OnEndResult => ({
    errors: result?.errors.map(messageOf),
    warnings: result?.warnings.map(messageOf),
  })

  async function addDocs({ errors, metafile, outputFiles }: BuildResult): Promise<OnEndResult> {
    if (errors.length > 0 || !metafile) return {}
    if (named === undefined && !outputFiles && !settings.writeTo)
      return { warnings: [{ text: 'the docs need a folder; set outdir or outfile' }] }
    const bundle = bundleOf(metafile)
    const emitted = Object.keys(metafile.outputs).map((path) => relativePath(outputFolder, resolve(cwd, path)))
    const output = { emitted, docsFolder, outputFolder, startedAt }
    const result = await project.build({ ...output, live, bundle: tsup?.join(bundle, output) ?? bundle })
    const messages = messagesOf(result)
    if (result.errors.length > 0) return messages
    let isNews = false
    // tsup would pass our scripts through its own plugins.
    if (!outputFiles || settings.writeTo || tsup) {
      isNews = writer.write(result).length > 0
      checkWritten = () => yieldToLateFiles(project, output, result)
    } else
      for (const [path, bytes] of result.files)
        outputFiles.push(outputFile(join(docsFolder, path), bytes, result.listing.get(path) ?? ''))
    // tsup always turns esbuild's log off. Of its formats, only the first has anything to write.
    if (tsup ? isNews : !/silent|error|warning/.test(options.logLevel ?? ''))
      console.error(
        `${PLUGIN_NAME}: ${summaryOf({ ...result, notes: [...result.notes, ...unseenNote(bundle.unseen)] }, docsFolder)}`,
      )
    return messages
  }

  loadInEsbuild(build, { instance, watchFile: signal.file, stripper: createStripper(instance) })
  build.onStart(() => {
    signal.pause()
    tsup?.watcher.pause()
    startedAt = Date.now()
    checkWritten = undefined
  })
  build.onEnd(async (result) => {
    try {
      return await addDocs(result)
    } catch (error) {
      if (error instanceof CorndogError) return { errors: [{ text: error.message }] }
      throw error
    } finally {
      signal.resume()
      tsup?.watcher.resume()
      await resolver.release()
    }
  })
  afterAllPlugins(build, (last) => last.onEnd(async () => messagesOf(await checkWritten?.())))
  build.onDispose(signal.close)
}
