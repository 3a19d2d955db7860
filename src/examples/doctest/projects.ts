// Which of Vitest's projects runs which examples.
import type { Plugin, TestProjectConfiguration, UserWorkspaceConfig, ViteUserConfig } from 'vitest/config'
import type { TestProject, Vitest, VitestPluginContext } from 'vitest/node'
import { relativePath, withSlashes } from '../../disk/locations'
import { resetModuleIn } from './modules'
import type { Suite } from './suite'
import { summaryOf } from './summary'

/** Marks the project that is added for the examples. */
const OWN_PROJECT = 'unplugin-corndog:project'

/** Marks, among its test options, a project that does not say `extends`. From Vitest 5 on, it has the root's plugins even so. */
const IS_APART = 'unplugin-corndog:apart'

function markedIfApart(project: UserWorkspaceConfig): UserWorkspaceConfig {
  if (('extends' in project && project.extends !== undefined) || project.test?.name === 'corndog') return project
  return { ...project, test: Object.assign({ [IS_APART]: true }, project.test) }
}

function marked(project: TestProjectConfiguration): TestProjectConfiguration {
  if (typeof project === 'string') return project
  if (typeof project === 'function') return async (env) => markedIfApart(await project(env))
  return project instanceof Promise ? project.then(markedIfApart) : markedIfApart(project)
}

/** With `test.projects`, Vitest runs no test in the root config. Unless a project asks to extend that, the examples need their own. */
export function addOwnProject(config: ViteUserConfig & { configFile?: string | false }, plugin: Plugin): void {
  const { projects } = config.test ?? {}
  const isTaken = (one: TestProjectConfiguration): boolean =>
    typeof one === 'object' &&
    (('extends' in one && one.extends === true) || ('test' in one && one.test?.name === 'corndog'))
  if (!config.test || !projects) return
  config.test.projects = projects.map(marked)
  if (projects.some(isTaken)) return
  const plugins = [{ name: OWN_PROJECT }, ...(config.configFile === false ? [plugin] : [])]
  config.test.projects.push({ extends: true, plugins, test: { name: 'corndog' } })
}

/** Whether a project has a plugin in its own `plugins`. One that shares the root's server has only the root's. */
const lists = ({ vite, vitest }: TestProject, plugin: Plugin): boolean =>
  vite !== vitest.vite && [vite.config.inlineConfig.plugins].flat(3).includes(plugin)

/** Whether a project has a plugin by its author's choice, and not merely by Vitest's default. */
export const asksFor = (project: TestProject, plugin: Plugin): boolean =>
  !(IS_APART in project.config) || lists(project, plugin)

type CacheHook = VitestPluginContext['experimental_defineCacheKeyGenerator']

/**
 * Vitest 5 keeps transformed modules between runs, by their own text. The tests that are added to a file also depend
 * on the options and on the project. Vitest 4 has the hook under another name, and Vitest 3 has no cache.
 */
export function keepOutOfCache(
  hooks: { defineCacheKeyGenerator?: CacheHook; experimental_defineCacheKeyGenerator?: CacheHook },
  suite: Suite,
): void {
  const define = hooks.defineCacheKeyGenerator ?? hooks.experimental_defineCacheKeyGenerator
  define?.(({ id }) => (suite.testFiles.has(id) ? false : undefined))
}

/** What the projects of one run of Vitest share. */
interface Shared {
  suites: Set<Suite>
  /** The files that a project runs for the plugin of the root config, so that no other which extends it does. */
  taken: Set<string>
  /** Projects choose their files one after another, in the order in which they are listed. */
  turn: Promise<unknown>
}

// Each project loads the config file anew, and may load this module anew with it.
const SHARED: unique symbol = Symbol.for('unplugin-corndog:examples')

async function summarize({ suites }: Shared, vitest: Vitest): Promise<void> {
  const byFile = new Map([...suites].flatMap((suite) => suite.files().map((file) => [file, suite] as const)))
  const all = await Promise.all(
    [...byFile].map(async ([file, suite]) =>
      (await suite.examplesOf(file)).unchecked.map((one) => ({ ...one, path: relativePath(vitest.config.root, file) })),
    ),
  )
  const isVerbose = vitest.config.reporters.some((one) => Array.isArray(one) && one[0] === 'verbose')
  // The standard output may be a report for a program.
  for (const line of summaryOf(all.flat(), isVerbose)) vitest.logger.warn(line)
}

function sharedBy(vitest: Vitest): Shared {
  // Vitest makes its config anew when it restarts.
  const config: Vitest['config'] & { [SHARED]?: Shared } = vitest.config
  if (config[SHARED]) return config[SHARED]
  const shared: Shared = { suites: new Set(), taken: new Set(), turn: Promise.resolve() }
  config.reporters.push({ onTestRunEnd: () => summarize(shared, vitest) })
  config.coverage.exclude.push('**/*.corndog-{example,setup,reset}-*')
  config[SHARED] = shared
  return shared
}

/** Makes each file that has examples a test file of a project. `key` is the same for plugins with the same options. */
export function addTestFiles(project: TestProject, suite: Suite, plugin: Plugin, key: string): Promise<unknown> {
  const { config, vite, vitest } = project
  const shared = sharedBy(vitest)
  shared.suites.add(suite)
  const isInherited = !lists(project, plugin) && vite.config.configFile === vitest.vite.config.configFile
  if (vite.config.plugins.some(({ name }) => name === OWN_PROJECT))
    Object.assign(config, { include: [], includeSource: [] })
  if (!config.isolate) config.setupFiles.unshift(resetModuleIn(suite.root))
  const added = new Set<string>()

  /** Coverage leaves out what `include` matches, but it has taken its copy of that list by now. */
  async function add(file: string): Promise<boolean> {
    if (added.has(file) || (await suite.examplesOf(file)).examples.length === 0) return false
    if (isInherited && shared.taken.has(key + file)) return false
    if (isInherited) shared.taken.add(key + file)
    added.add(file)
    suite.testFiles.add(file)
    const pattern = relativePath(config.dir || suite.root, file).replace(/[^\w./-]/g, (mark) =>
      mark < '\x7f' ? `\\${mark}` : mark,
    )
    config.include = [...config.include, pattern]
    return true
  }

  vite.watcher.on('all', async (event, file) => {
    suite.scope = undefined
    if ((event !== 'add' && event !== 'change') || !suite.isWanted(file) || !(await add(withSlashes(file)))) return
    vite.moduleGraph.onFileChange(withSlashes(file))
    vite.watcher.emit('add', file)
  })
  shared.turn = shared.turn.then(async () => {
    for (const file of suite.files()) await add(file)
  })
  return shared.turn
}
