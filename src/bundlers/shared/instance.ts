import { join, resolve } from 'node:path'
import { mayHaveDocumentation } from '../../dialects/read'
import { readOnce } from '../../disk/reading'
import { createSelector, type Selector } from '../../inputs/selection/selection'
import { UsageError } from '../../model/diagnostic'
import { type Options, resolveOptions, type Settings } from '../../options'
import { createExtractor, type Extractor } from '../../project/extraction/extractor'
import { createSiteProject, type SiteProject } from '../../project/site-project'

export const PLUGIN_NAME = 'unplugin-corndog'

/** One call of the plugin's function: what its hooks and its projects share. */
export interface Instance {
  options: Options
  settings: Settings
  /** The working folder until the bundler has said what its root is. */
  root: string
  selector: Selector
  extractor: Extractor
  /** The text that each module had when the bundler handed it over, by `keyOf`. A documented file's is not kept. */
  seen: Map<string, string | undefined>
}

export function createInstance(options: Options): Instance {
  const settings = resolveOptions(options)
  if (settings.versions && !settings.writeTo)
    throw new UsageError('the option "versions" needs "writeTo": a folder that keeps its content from build to build')
  const root = process.cwd()
  const selector = createSelector(settings, root)
  return { options, settings, root, selector, extractor: createExtractor(settings), seen: new Map() }
}

export function useBundlerRoot(instance: Instance, bundlerRoot: string): string {
  const root = resolve(bundlerRoot, instance.settings.root ?? '')
  if (root !== instance.root) Object.assign(instance, { root, selector: createSelector(instance.settings, root) })
  return root
}

/** Where the site goes: into `writeTo`, or else into `outDir` in the bundler's output. */
export function docsFolderOf({ settings, root }: Instance, outputFolder: string): string {
  return settings.writeTo ? resolve(root, settings.writeTo) : join(outputFolder, settings.outDir)
}

/** A project that takes over what the instance's hooks have extracted. */
export const projectOf = (instance: Instance): SiteProject =>
  createSiteProject(instance.settings, instance.root, instance)

/** Vite's environment, for the `this` of a hook. One virtual id may have another text in each. */
export const environmentOf = (context: object): string =>
  (context as { environment?: { name: string } }).environment?.name ?? ''

export const keyOf = (environment: string, id: string): string => `${environment} ${id}`

/**
 * Extracts a module as it passes through the bundler. A real file is read from the disk, because the bundler's `code`
 * was decoded as UTF-8 and other plugins may have rewritten it. `code` counts only for a module that has no file.
 */
export async function extractModule(instance: Instance, id: string, code?: string, environment = ''): Promise<void> {
  const place = instance.selector.ofModule(id)
  if (!place) return
  // Most modules have no documentation. Whether they have a file is found out once, at the end.
  if (code !== undefined && !mayHaveDocumentation({ path: place.path, text: code }, instance.settings)) {
    instance.seen.set(keyOf(environment, id), code)
    return
  }
  const reading = readOnce(place.file)
  const text = 'missing' in reading && reading.missing ? code : undefined
  if (code !== undefined) instance.seen.set(keyOf(environment, id), text)
  const content = 'bytes' in reading ? reading.bytes : text
  // A site by entry reads the files that its entries lead to, whatever the bundler loads.
  if (content !== undefined && instance.settings.entries.length === 0)
    await instance.extractor.extract(place.path, content).page()
}

/** Whether `include` asks for anything in `node_modules`. Otherwise no hook needs to look there. */
export const entersPackages = ({ settings }: Instance): boolean =>
  settings.include.some((pattern) => pattern.includes('node_modules'))
