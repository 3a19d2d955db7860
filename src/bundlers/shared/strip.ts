import type { SourceMap } from 'magic-string'
import { languageOf } from '../../source/languages'
import type { Instance } from './instance'

/** The languages that bundlers treat as code. Any other file is an asset, whose comments are its content. */
const BUNDLED = /^(?:[cm]?[jt]s|[jt]sx|css|scss|sass|less|vue|svelte|astro)$/

/** Under these queries the file's text is data. */
const AS_DATA = /[?&](?:raw|url)\b/

/** Removes the captured comments from the modules that are documented. */
export interface Stripper {
  /** Matches the ids that may need it. */
  filter: RegExp
  strip(code: string, id: string): Promise<{ code: string; map: SourceMap } | undefined>
}

export function createStripper(instance: Instance): Stripper | undefined {
  const { settings } = instance
  if (!settings.strip || !settings.dialects.includes('corndog')) return undefined
  const extensions = [...settings.languages]
    .filter(([, { name }]) => BUNDLED.test(name))
    .map(([extension]) => extension.replace(/\W/g, '.'))
  const names = extensions.flatMap((extension) => [extension, extension.toUpperCase()]).join('|')
  return {
    filter: new RegExp(`\\.(?:${names})(?:[?#].*)?$`),
    async strip(code, id) {
      const module = AS_DATA.test(id) || !code.includes('-==') ? undefined : instance.selector.ofModule(id)
      const language = module && languageOf(module.path, settings.languages)
      if (!language) return undefined
      const [{ capturedRanges }, { default: MagicString }] = await Promise.all([
        import('../../dialects/corndog/strip'),
        import('magic-string'),
      ])
      const edited = new MagicString(code)
      for (const { start, end, replacement } of capturedRanges(code, language, settings.capture))
        edited.update(start, end, replacement)
      if (!edited.hasChanged()) return undefined
      return {
        code: edited.toString(),
        map: edited.generateMap({ source: module.file, hires: 'boundary', includeContent: true }),
      }
    },
  }
}
