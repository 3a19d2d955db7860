import { createUnplugin, type UnpluginFactory, type UnpluginInstance, type UnpluginOptions } from 'unplugin'
import { setUpEsbuild } from './bundlers/esbuild'
import { type Instance, PLUGIN_NAME } from './bundlers/instance'
import { rollupHooks } from './bundlers/rollup'
import { stripHooks } from './bundlers/strip'
import { viteHooks } from './bundlers/vite'
import { applyWebpack } from './bundlers/webpack'
import { UsageError } from './model/diagnostic'
import { type Options, resolveOptions } from './options'

export type { Options }

const factory: UnpluginFactory<Options | undefined, false> = (options = {}, { framework }) => {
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

/** The plugin for every bundler: `corndog.vite()`, `corndog.webpack()` and so on. */
const corndog: UnpluginInstance<Options | undefined, false> = createUnplugin(factory)

export default corndog
