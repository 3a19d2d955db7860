import type { UnpluginContextMeta, UnpluginOptions } from 'unplugin'
import { UsageError } from '../model/diagnostic'
import { type Options, resolveOptions } from '../options'
import { setUpEsbuild } from './esbuild'
import { type Instance, PLUGIN_NAME } from './instance'
import { rollupHooks } from './rollup'
import { stripHooks } from './strip'
import { viteHooks } from './vite'
import { applyWebpack } from './webpack'

/** The unplugin factory behind every entry point. */
export function factory(
  options: Options | undefined = {},
  { framework }: Pick<UnpluginContextMeta, 'framework'>,
): UnpluginOptions {
  const instance: Instance = { options, settings: resolveOptions(options), root: process.cwd() }
  const plugin: UnpluginOptions = { name: PLUGIN_NAME, ...stripHooks(instance, framework) }
  // Rolldown and Rspack follow the hooks of Rollup and webpack, under types of their own.
  switch (framework) {
    case 'vite':
      return { ...plugin, vite: viteHooks(instance) }
    case 'rollup':
    case 'rolldown':
      return { ...plugin, [framework]: rollupHooks(instance) }
    case 'webpack':
    case 'rspack':
      return {
        ...plugin,
        [framework]: (compiler: Parameters<typeof applyWebpack>[1]) => applyWebpack(instance, compiler),
      }
    case 'esbuild':
      return { ...plugin, esbuild: { setup: (build) => setUpEsbuild(instance, build) } }
    default:
      throw new UsageError(`${framework} is not supported; use Vite, webpack, esbuild, Rollup, Rspack or Rolldown`)
  }
}
