import { createRequire } from 'node:module'
import type { UnpluginInstance } from 'unplugin'
import type { Options } from '../options'
import { factory } from './factory'

const require = createRequire(import.meta.url)

type Plugins = UnpluginInstance<Options | undefined, false>
type Bundler = 'vite' | 'rollup' | 'rolldown' | 'esbuild' | 'webpack' | 'rspack'

/** The factory's hooks for one bundler, which are that bundler's own. */
function nativePlugin(framework: Bundler, options: Options | undefined): object {
  if (framework === 'webpack' || framework === 'rspack')
    return { apply: (compiler: never) => factory(options, { framework })[framework]?.(compiler) }
  const plugin = factory(options, { framework })
  return { name: plugin.name, ...plugin[framework] }
}

/** One bundler's entry point. Only `strip` has a hook for unplugin to translate, so only `strip` pays for loading it. */
export function entryFor<Name extends Bundler>(framework: Name): Plugins[Name] {
  const plugin = (options?: Options): object =>
    options?.strip
      ? (require('unplugin') as typeof import('unplugin')).createUnplugin<Options, false>(factory)[framework](options)
      : nativePlugin(framework, options)
  return plugin as Plugins[Name]
}
