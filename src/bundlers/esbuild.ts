import { dirname, join, resolve } from 'node:path'
import type { BuildResult, OnEndResult, OutputFile, PartialMessage, PluginBuild } from 'esbuild'
import { relativePath } from '../disk/locations'
import { createSiteWriter } from '../disk/site-writer'
import { CorndogError, type Diagnostic } from '../model/diagnostic'
import { createProject } from '../project/project'
import { summaryOf } from '../project/summary'
import { loadInEsbuild } from './esbuild-load'
import { type Instance, PLUGIN_NAME, useBundlerRoot } from './instance'
import { createRebuildSignal } from './rebuild-signal'
import { createStripper } from './strip'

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

/** unplugin's `emitFile` knows neither `outfile`, `absWorkingDir` nor `write: false`, so this does its own writing. */
export function setUpEsbuild(instance: Instance, build: PluginBuild): void {
  const { settings } = instance
  const options = build.initialOptions
  const cwd = resolve(options.absWorkingDir ?? '')
  const root = useBundlerRoot(instance, cwd)
  const named = options.outdir ?? (options.outfile && dirname(options.outfile))
  const outputFolder = resolve(cwd, named ?? '')
  const docsFolder = join(outputFolder, settings.outDir)
  const project = createProject(settings, root)
  const writer = createSiteWriter(docsFolder)
  const signal = createRebuildSignal(project)
  options.metafile = true

  const messageOf = ({ file, line, column, message }: Diagnostic): PartialMessage => ({
    pluginName: PLUGIN_NAME,
    text: message,
    location: { file: relativePath(cwd, resolve(root, file)), line, column: column - 1 },
  })

  async function addDocs({ errors, metafile, outputFiles }: BuildResult): Promise<OnEndResult> {
    if (errors.length > 0 || !metafile) return {}
    if (named === undefined && !outputFiles)
      return { warnings: [{ text: 'the docs need a folder; set outdir or outfile' }] }
    const result = await project.build({
      // A plugin's module is `namespace:path`, and an import may carry attributes.
      modules: Object.keys(metafile.inputs).map((id) =>
        resolve(cwd, id.replace(/^[\w-]{2,}:(?=\/|[a-z]:)| with \{.*\}$/gi, '')),
      ),
      emitted: Object.keys(metafile.outputs).map((path) => relativePath(outputFolder, resolve(cwd, path))),
      docsFolder,
      outputFolder,
    })
    const messages = { errors: result.errors.map(messageOf), warnings: result.warnings.map(messageOf) }
    if (result.errors.length > 0) return messages
    if (!outputFiles) writer.write(result)
    else
      for (const [path, bytes] of result.files)
        outputFiles.push(outputFile(join(docsFolder, path), bytes, result.listing.get(path) ?? ''))
    if (!/silent|error|warning/.test(options.logLevel ?? ''))
      console.error(`${PLUGIN_NAME}: ${summaryOf(result, docsFolder)}`)
    return messages
  }

  loadInEsbuild(build, { watchFile: signal.file, stripper: createStripper(instance) })
  build.onStart(signal.pause)
  build.onEnd(async (result) => {
    try {
      return await addDocs(result)
    } catch (error) {
      if (error instanceof CorndogError) return { errors: [{ text: error.message }] }
      throw error
    } finally {
      signal.resume()
    }
  })
  build.onDispose(signal.close)
}
