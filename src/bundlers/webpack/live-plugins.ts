// A plugin shows what it does by the hooks that it taps. Each is applied to the examples' compiler while those are watched.
import type { Compilation, Compiler } from 'webpack'

/** The compiler's hooks through which a plugin changes how modules are found and made. */
const OF_MODULES = /^(?:afterResolvers|normalModuleFactory|contextModuleFactory)$/

/** The hooks in which a plugin sets itself up. Any other, such as `entryOption`, `emit` or `done`, adds to the app or acts on it. */
const OF_SETUP = /^(?:environment|afterEnvironment|afterPlugins|initialize|validate)$/

/** A compilation's hooks in which plugins copy, compress or upload files. */
const OF_FILES = /^(?:processAssets|processAdditionalAssets|afterProcessAssets|afterSeal)$/

/** Rspack's own plugins tap nothing, and register with its native part by these names. The others are for the app. */
const NATIVE_FOR_MODULES =
  /^(?:Define|Provide|Ignore|NormalModuleReplacement|ContextReplacement|CssExtractRspack)Plugin$/

type Callback = (...given: unknown[]) => unknown

type Replacement = [owner: object, method: string, make: (own: Callback) => Callback]

/** Runs `act` while some methods are replaced. */
function replacing(replacements: Replacement[], act: () => void): void {
  const before = replacements.flatMap(([owner, method, make]) => {
    const own: unknown = Reflect.get(owner, method)
    if (typeof own !== 'function') return []
    Reflect.set(owner, method, make(own.bind(owner)))
    return [() => Reflect.set(owner, method, own)]
  })
  try {
    act()
  } finally {
    for (const restore of before) restore()
  }
}

const tapsOf = (hooks: object, make: (hook: string, tap: Callback) => Callback, among = /./): Replacement[] =>
  Object.keys(hooks)
    .filter((name) => among.test(name))
    .flatMap((name) =>
      ['tap', 'tapAsync', 'tapPromise', 'intercept'].map(
        (method): Replacement => [Reflect.get(hooks, name), method, (tap) => make(name, tap)],
      ),
    )

function applyOne(apply: () => void, compiler: Compiler): void {
  const does = { addLoaders: false, changeModules: false, workOnApp: false, joinCompilation: false }
  const takesPart = (): boolean => does.addLoaders || does.changeModules || (does.joinCompilation && !does.workOnApp)

  /** A plugin with loaders may have to finish their work in the files, as UnoCSS does. */
  const keptFromFiles = ({ hooks }: Compilation): Replacement[] =>
    does.addLoaders ? [] : tapsOf(hooks, () => () => {}, OF_FILES)

  /** Taps that wait for the verdict. Settings are often read in `beforeCompile`, and a loader may need a start in `make`. */
  const waiting: (() => void)[] = []

  const watchedTap =
    (hook: string, tap: Callback): Callback =>
    (options, callback) => {
      if (typeof callback !== 'function') return
      if (hook === 'beforeCompile') waiting.push(() => tap(options, callback))
      else if (hook === 'make') {
        does.workOnApp = true
        waiting.push(() => does.addLoaders && tap(options, callback))
      } else if (hook === 'thisCompilation' || hook === 'compilation') {
        does.joinCompilation = true
        tap(options, (compilation: Compilation, parameters: unknown) => {
          if (takesPart()) watching(() => callback(compilation, parameters), keptFromFiles(compilation))
        })
      } else if (OF_SETUP.test(hook) || OF_MODULES.test(hook)) {
        does.changeModules ||= OF_MODULES.test(hook)
        tap(options, (given: unknown) => {
          if (takesPart() || !does.workOnApp) watching(() => callback(given))
        })
      } else does.workOnApp = true
    }

  const natives: Replacement = [
    compiler,
    '__internal__registerBuiltinPlugin',
    (register) => (plugin) => NATIVE_FOR_MODULES.test((plugin as { name: string }).name) && register(plugin),
  ]

  /** A plugin may tap hooks, and apply further plugins, whenever it is called. */
  const watching = (act: () => void, more: Replacement[] = []): void =>
    replacing([...tapsOf(compiler.hooks, watchedTap), natives, ...more], act)

  const rules = compiler.options.module.rules.length
  try {
    watching(apply)
  } catch (error) {
    if (takesPart()) throw error
    // It refuses a compiler that is not the app's. If a loader needs it after all, that loader says so.
    does.workOnApp = true
  }
  does.addLoaders = compiler.options.module.rules.length > rules
  if (takesPart()) for (const tap of waiting) tap()
}

/**
 * Applies the app's plugins to the examples' compiler, as far as they work on modules. One that adds no loader, resolves
 * nothing, and taps a hook such as `emit` or `done` is never called. No plugin is called in those hooks.
 */
export function applyForModules(plugins: Compiler['options']['plugins'], compiler: Compiler): void {
  for (const plugin of plugins) {
    if (!plugin || plugin instanceof compiler.webpack.HotModuleReplacementPlugin) continue
    applyOne(
      () => (typeof plugin === 'function' ? Reflect.apply(plugin, compiler, [compiler]) : plugin.apply(compiler)),
      compiler,
    )
  }
}
